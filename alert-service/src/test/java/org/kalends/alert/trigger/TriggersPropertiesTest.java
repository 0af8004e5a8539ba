package org.kalends.alert.trigger;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Random series around changes of the clocks, against an oracle that lists every date and uses the JDK's zones. */
class TriggersPropertiesTest {
    private static final int CASES = 3000;
    private static final List<String> ZONES =
            List.of("Europe/Berlin", "America/New_York", "Australia/Lord_Howe", "Asia/Kolkata");
    private static final List<String> CHANGES = List.of(
            "2025-03-30T02:00",
            "2025-10-26T02:00",
            "2025-03-09T02:00",
            "2025-11-02T01:00",
            "2025-04-06T02:00",
            "2025-10-05T02:00");
    private static final Map<String, Integer> MINUTES =
            new TreeMap<>(Map.of("minutely", 1, "hourly", 60, "daily", 1440, "weekly", 10_080));

    private record Expected(Instant at, String alertId, String recurrenceId) {}

    @Test
    void triggersAreThoseOfEveryDateWorkedOutSingly() {
        int found = 0;
        for (int seed = 0; seed < CASES; seed++) {
            Case given = new Case(new Random(seed));
            List<Expected> all = given.oracle();
            Instant after = given.timeNear(all);
            Instant until = Collections.max(List.of(after, given.timeNear(all)));
            String name = "seed " + seed + ": " + given.event;
            List<Expected> wanted = all.stream()
                    .filter(each -> each.at().isAfter(after) && !each.at().isAfter(until))
                    .toList();

            assertThat(given.triggers().between(after, until).stream()
                            .map(trigger ->
                                    new Expected(trigger.at(), trigger.alertId().value(), trigger.recurrenceId())))
                    .as(name)
                    .containsExactlyInAnyOrderElementsOf(wanted);
            found += wanted.size();
        }
        assertThat(found).isGreaterThan(CASES);
    }

    @Test
    void followingNextVisitsEveryTriggerAndEnds() {
        for (int seed = 0; seed < CASES / 5; seed++) {
            Case given = new Case(new Random(seed));
            List<Instant> times = given.oracle().stream()
                    .map(Expected::at)
                    .distinct()
                    .sorted()
                    .toList();
            List<Instant> visited = new ArrayList<>();
            Triggers triggers = given.triggers();
            Optional<Instant> at = Optional.of(Instant.parse("2024-07-01T00:00:00Z"));
            for (int steps = 0; at.isPresent() && steps < 500; steps++) {
                Instant horizon = at.get().plus(Duration.ofDays(20));
                at = triggers.next(at.get(), horizon);
                at.filter(time -> !time.equals(horizon) || times.contains(time)).ifPresent(visited::add);
            }

            assertThat(visited).as("seed %d: %s", seed, given.event).isEqualTo(times);
            assertThat(at).isEmpty();
        }
    }

    private static final class Case {
        private final Random random;
        private final String floating;
        private final ObjectNode defaultAlert;
        private final ObjectNode event = Json.object().put("uid", "u");
        private final LocalDateTime start;
        private final Set<LocalDateTime> dates = new TreeSet<>();

        Case(Random random) {
            this.random = random;
            floating = pick(ZONES);
            String frequency = pick(List.copyOf(MINUTES.keySet()));
            int interval = frequency.equals("minutely") ? pick(List.of(7, 20, 45)) : 1 + random.nextInt(2);
            long step = (long) MINUTES.get(frequency) * interval;
            int count = 1 + random.nextInt(14);
            start = LocalDateTime.parse(pick(CHANGES))
                    .plusDays(pick(List.of(0, 0, 1, -1, 7)))
                    .minusMinutes(step * random.nextInt(count) + 15L * random.nextInt(-4, 4));
            IntStream.range(0, count).forEach(i -> dates.add(start.plusMinutes(step * i)));
            event.put("start", DateTimes.format(start))
                    .put("duration", length())
                    .put("useDefaultAlerts", random.nextInt(4) == 0);
            event.putObject("recurrenceRule")
                    .put("frequency", frequency)
                    .put("interval", interval)
                    .put("count", count);
            if (random.nextInt(3) > 0) {
                event.put("timeZone", pick(ZONES));
            }
            if (random.nextInt(10) == 0) {
                event.put("status", "cancelled");
            }
            defaultAlert = Json.object().set("trigger", trigger());
            event.putObject("alerts").set("a", alert()).set("b", alert()).set("default", alert());
            for (int i = random.nextInt(4); i > 0; i--) {
                LocalDateTime id = random.nextInt(4) == 0
                        ? start.plusMinutes(random.nextInt(-3000, 3000))
                        : pick(List.copyOf(dates));
                dates.add(id);
                event.withObjectProperty("recurrenceOverrides").set(DateTimes.format(id), override(id));
            }
        }

        private <T> T pick(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }

        private String length() {
            return pick(List.of("PT0S", "PT15M", "PT1H", "PT25H", "P1D", "P1DT2H", "P7D", "PT170H"));
        }

        private ObjectNode trigger() {
            return Json.object()
                    .put("offset", pick(List.of("-", "-", "")) + length())
                    .put("relativeTo", pick(List.of("start", "end")));
        }

        private ObjectNode alert() {
            ObjectNode alert = Json.object().set("trigger", trigger());
            return random.nextInt(4) > 0
                    ? alert
                    : alert.put("acknowledged", DateTimes.format(start.plusMinutes(15L * random.nextInt(200))) + "Z");
        }

        private ObjectNode override(LocalDateTime id) {
            return switch (random.nextInt(8)) {
                case 0 -> Json.object().put("excluded", true);
                case 1 -> Json.object().put("status", pick(List.of("cancelled", "confirmed")));
                case 2 -> Json.object().put("start", DateTimes.format(id.plusMinutes(random.nextInt(-9000, 9000))));
                case 3 -> Json.object().put("duration", length()).put("timeZone", pick(ZONES));
                case 4 -> Json.object().set("alerts", Json.object().set("c", alert()));
                case 5 -> Json.object().putNull("alerts");
                case 6 -> Json.object().put("useDefaultAlerts", random.nextBoolean());
                default -> Json.object();
            };
        }

        /** On, just before or some way from a trigger. */
        Instant timeNear(List<Expected> all) {
            Instant near =
                    all.isEmpty() ? start.toInstant(ZoneOffset.UTC) : pick(all).at();
            return near.plusSeconds(pick(List.of(0, -1, -1, 600, -3000, 100_000)));
        }

        Triggers triggers() {
            Preferences preferences =
                    new Preferences(Zone.of(floating).orElseThrow(), Map.of(new Id("default"), defaultAlert), Map.of());
            return new Triggers(EntryKind.EVENT, event, preferences, new WorkBudget(Long.MAX_VALUE));
        }

        List<Expected> oracle() {
            List<Expected> all = new ArrayList<>();
            for (LocalDateTime id : dates) {
                String key = DateTimes.format(id);
                ObjectNode date = event.deepCopy().put("start", key);
                event.path("recurrenceOverrides").path(key).forEachEntry(date::set);
                if (date.has("excluded") || date.path("status").asString("").equals("cancelled")) {
                    continue;
                }
                JsonNode alerts = date.path("useDefaultAlerts").asBoolean()
                        ? Json.object().set("default", defaultAlert)
                        : date.path("alerts");
                alerts.forEachEntry((alertId, alert) -> {
                    Instant at = time(date, alert.path("trigger"));
                    String acknowledged = date.path("alerts")
                            .path(alertId)
                            .path("acknowledged")
                            .asString("2000-01-01T00:00:00Z");
                    if (at.isAfter(Instant.parse(acknowledged))) {
                        all.add(new Expected(at, alertId, key));
                    }
                });
            }
            return all;
        }

        private Instant time(JsonNode date, JsonNode trigger) {
            ZoneId zone = ZoneId.of(date.path("timeZone").asString(floating));
            LocalDateTime local = LocalDateTime.parse(date.path("start").asString());
            String offset = trigger.path("offset").asString();
            if (trigger.path("relativeTo").asString().equals("start")) {
                return add(local, offset, zone);
            }
            Instant end = add(local, date.path("duration").asString(), zone);
            return offset.contains("D")
                    ? add(LocalDateTime.ofInstant(end, zone), offset, zone)
                    : end.plus(Duration.parse(offset));
        }

        /** JSCalendar adds days first and then the time, and subtracts the other way round. */
        private static Instant add(LocalDateTime local, String duration, ZoneId zone) {
            long days = duration.contains("D")
                    ? Duration.parse(duration.substring(0, duration.indexOf('D') + 1))
                            .toDays()
                    : 0;
            Duration exact = Duration.parse(duration).minusDays(days);
            return days < 0 && !exact.isZero()
                    ? local.atZone(zone)
                            .plus(exact)
                            .toLocalDateTime()
                            .plusDays(days)
                            .atZone(zone)
                            .toInstant()
                    : local.plusDays(days).atZone(zone).toInstant().plus(exact);
        }
    }
}
