package org.kalends.benchmarks;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** Made-up events in plain JSCalendar. The same seed gives the same ones. */
final class Diary {
    /** The measured events start in the three years from here. */
    static final LocalDate FIRST_DAY = LocalDate.of(2027, 1, 1);

    static final int DAYS = 3 * 365;

    private static final int WORDS = 2000;
    private static final String CONSONANTS = "bdfgklmnprtvz";
    private static final String VOWELS = "aiou";
    private static final List<String> ZONES = List.of("Europe/Berlin", "Europe/London", "America/New_York");
    private static final List<String> DURATIONS = List.of("PT15M", "PT30M", "PT1H", "PT1H30M");

    private final long seed;
    private final Random random;
    private int count;

    Diary(long seed) {
        this.seed = seed;
        this.random = new Random(seed);
    }

    List<ObjectNode> events(int wanted) {
        return events(wanted, FIRST_DAY, DAYS);
    }

    List<ObjectNode> events(int wanted, LocalDate firstDay, int days) {
        return Stream.generate(() -> event(firstDay.plusDays(random.nextInt(days))))
                .limit(wanted)
                .toList();
    }

    /** A tenth are weekly for a year, and a fifth have a reminder. None is near midnight in UTC, where periods end. */
    private ObjectNode event(LocalDate day) {
        ObjectNode event = Json.object()
                .put("uid", "benchmark-" + seed + "-" + count++)
                .put("title", words(3))
                .put("description", words(12))
                .put("start", DateTimes.format(day.atTime(8 + random.nextInt(8), 15 * random.nextInt(4))))
                .put("duration", DURATIONS.get(random.nextInt(DURATIONS.size())))
                .put("timeZone", ZONES.get(random.nextInt(ZONES.size())));
        event.putObject("locations").putObject("1").put("@type", "Location").put("name", words(1));
        if (count % 10 == 0) {
            event.putObject("recurrenceRule").put("frequency", "weekly").put("count", 52);
        }
        if (random.nextInt(5) == 0) {
            event.putObject("alerts")
                    .putObject("1")
                    .put("@type", "Alert")
                    .putObject("trigger")
                    .put("@type", "OffsetTrigger")
                    .put("offset", "-PT10M");
        }
        return event;
    }

    /** A day in the second or third year, when as many series end as begin, with a month left after it. */
    LocalDate day() {
        return FIRST_DAY.plusDays(365 + random.nextInt(2 * 365 - 31));
    }

    /** All are as long and end in x, so that a search by prefix and one by stem find the same. */
    String words(int wanted) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < wanted; i++) {
            int rest = random.nextInt(WORDS);
            for (String letters : List.of(CONSONANTS, VOWELS, CONSONANTS, VOWELS)) {
                text.append(letters.charAt(rest % letters.length()));
                rest /= letters.length();
            }
            text.append("rox ");
        }
        return text.toString().strip();
    }

    int below(int bound) {
        return random.nextInt(bound);
    }
}
