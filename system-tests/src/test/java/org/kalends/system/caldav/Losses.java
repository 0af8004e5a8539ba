package org.kalends.system.caldav;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kalends.system.caldav.Block.Line;

/**
 * Finds the lines of a resource that the server's version of it has neither as they are nor in a form that is stated here
 * to mean the same. It uses nothing of the server's conversion. The lines of the VCALENDAR itself and of its VTIMEZONEs
 * are the server's to write.
 */
final class Losses {
    private static final Set<String> SET_BY_SERVER = Set.of("DTSTAMP");
    private static final Set<String> TIMES =
            Set.of("DTSTART", "DTEND", "DUE", "RECURRENCE-ID", "EXDATE", "RDATE", "CREATED", "ACKNOWLEDGED");
    private static final Set<String> LISTS = Set.of("EXDATE", "RDATE", "CATEGORIES");
    private static final Set<String> WORDS = Set.of("STATUS", "CLASS", "TRANSP", "ACTION");
    private static final Set<String> WORD_PARAMETERS =
            Set.of("RSVP", "ROLE", "PARTSTAT", "CUTYPE", "RELTYPE", "RELATED");

    /** They say how the value is written, and the values are compared by what they stand for. */
    private static final Set<String> OF_FORM = Set.of("VALUE", "TZID", "CHARSET", "ENCODING");

    private static final Pattern TIME = Pattern.compile("(\\d{8})(?:T(\\d{6}))?(Z?).*");
    private static final Pattern LENGTH = Pattern.compile("([+-]?)P(?:(\\d+)W)?(?:(\\d+)D)?(?:T(\\d.*)?)?");
    private static final DateTimeFormatter LOCAL = DateTimeFormatter.ofPattern("uuuuMMddHHmmss");
    private static final Set<String> IANA = ZoneId.getAvailableZoneIds();

    private final List<Block> returned;

    /** That of the returned series. It stands in for a TZID that is no IANA name, and for none. */
    private final ZoneId zone;

    private final List<String> lost = new ArrayList<>();

    private Losses(List<Block> returned) {
        this.returned = returned;
        Block main = returned.get(0);
        zone = main.first("DTSTART")
                .or(() -> main.first("DUE"))
                .flatMap(Losses::ianaZone)
                .orElse(ZoneOffset.UTC);
    }

    /** Each is a line as it was sent. */
    static List<String> between(Block sent, Block returned) {
        Losses losses = new Losses(members(returned));
        members(sent).forEach(losses::compareMember);
        return losses.lost;
    }

    private static List<Block> members(Block calendar) {
        return calendar.blocks().stream()
                .filter(block -> !block.name().equals("VTIMEZONE"))
                .toList();
    }

    /** An instance that differs from its series in nothing but its date need not come back as a component. */
    private void compareMember(Block member) {
        Optional<Block> same =
                returned.stream().filter(each -> id(each).equals(id(member))).findFirst();
        if (same.isPresent()) {
            lost.addAll(missing(member, same.get()));
            return;
        }
        Block main = returned.get(0);
        boolean isPlain = id(member).equals(member.first("DTSTART").map(line -> time(line, line.value())))
                && length(member).equals(length(main));
        missing(member, main).stream()
                .filter(line -> !(isPlain && line.matches("(RECURRENCE-ID|DTSTART|DTEND|DUE)\\b.*")))
                .forEach(lost::add);
    }

    private Optional<String> id(Block member) {
        return member.first("RECURRENCE-ID").map(line -> time(line, line.value()));
    }

    private List<String> missing(Block sent, Block got) {
        List<String> missing = new ArrayList<>();
        for (Line line : sent.lines()) {
            if (!isKept(line, sent, got)) {
                missing.add(line.text());
            }
        }
        for (Block inner : sent.blocks()) {
            missing.addAll(got.inner(inner.name()).stream()
                    .map(candidate -> missing(inner, candidate))
                    .min(Comparator.comparingInt(List::size))
                    .orElse(List.of("BEGIN:" + inner.name())));
        }
        return missing;
    }

    private boolean isKept(Line line, Block sent, Block got) {
        // A standard property without a value says nothing.
        if (SET_BY_SERVER.contains(line.name())
                || (line.value().isBlank() && !line.name().startsWith("X-"))) {
            return true;
        }
        // DTEND or DUE, and DURATION, are two ways to give the length.
        if (Set.of("DTEND", "DURATION").contains(line.name())
                && got.first(line.name()).isEmpty()) {
            return length(sent).isPresent() && length(sent).equals(length(got));
        }
        List<String> values = got.all(line.name()).stream()
                .filter(other -> parameters(other)
                        .entrySet()
                        .containsAll(parameters(line).entrySet()))
                .flatMap(this::values)
                .toList();
        return values(line).allMatch(values::contains);
    }

    private static Map<String, String> parameters(Line line) {
        Map<String, String> parameters = new TreeMap<>(line.parameters());
        parameters.keySet().removeAll(OF_FORM);
        parameters.values().removeIf(String::isBlank);
        parameters.replaceAll(
                (name, value) -> WORD_PARAMETERS.contains(name) ? Block.upper(value) : address(value.strip()));
        return parameters;
    }

    /** A list may come back as a line for each of its items. */
    private Stream<String> values(Line line) {
        return (LISTS.contains(line.name()) ? Stream.of(line.value().split("(?<!\\\\),")) : Stream.of(line.value()))
                .filter(item -> !LISTS.contains(line.name()) || !item.isBlank())
                .map(item -> meaning(line, item.strip()));
    }

    private String meaning(Line line, String value) {
        if (TIMES.contains(line.name())) {
            return time(line, value);
        }
        if (WORDS.contains(line.name())) {
            return Block.upper(value);
        }
        return switch (line.name()) {
            case "DURATION", "TRIGGER" ->
                duration(value).map(Duration::toString).orElse(value);
            case "RRULE" ->
                Stream.of(value.split(";"))
                        .map(part -> rulePart(line, part))
                        .sorted()
                        .toList()
                        .toString();
            case "GEO" -> value.replaceAll("\\+|(?<=\\.\\d{1,20})0+\\b", "");
            case "ORGANIZER", "ATTENDEE" -> address(value);
            default -> value.replaceAll("\\\\([,;:\"])", "$1").replace("\\N", "\\n");
        };
    }

    /** An UNTIL is written in the form that RFC 5545 requires for the DTSTART, and is compared by its day. */
    private String rulePart(Line line, String part) {
        if (!part.startsWith("UNTIL=")) {
            return part.replaceAll("[+ ]", "");
        }
        String until = part.substring("UNTIL=".length());
        return "UNTIL="
                + instant(line, until)
                        .orElseThrow()
                        .atZone(until.contains("T") ? zone : ZoneOffset.UTC)
                        .toLocalDate();
    }

    private static String address(String text) {
        return text.replaceAll("(?i)mailto:", "mailto:");
    }

    /** The same instant may be written in UTC or in a zone. Of a period, this is the start. */
    private String time(Line line, String value) {
        return instant(line, value).map(Instant::toString).orElse(value);
    }

    private Optional<Instant> instant(Line line, String value) {
        return Optional.of(TIME.matcher(value.strip())).filter(Matcher::matches).map(parts -> {
            LocalDateTime local =
                    LocalDateTime.parse(parts.group(1) + requireNonNullElse(parts.group(2), "000000"), LOCAL);
            // A date is the same day in any zone.
            boolean isUtc = !parts.group(3).isEmpty()
                    || parts.group(2) == null
                    || line.name().equals("CREATED");
            return local.atZone(isUtc ? ZoneOffset.UTC : ianaZone(line).orElse(zone))
                    .toInstant();
        });
    }

    private static Optional<ZoneId> ianaZone(Line line) {
        return Optional.ofNullable(line.parameters().get("TZID"))
                .filter(IANA::contains)
                .map(ZoneId::of);
    }

    private Optional<Duration> length(Block member) {
        Optional<Instant> start = member.first("DTSTART").flatMap(line -> instant(line, line.value()));
        return member.first("DTEND")
                .or(() -> member.first("DUE"))
                .flatMap(line -> instant(line, line.value()))
                .flatMap(end -> start.map(from -> Duration.between(from, end)))
                .or(() -> member.first("DURATION").flatMap(line -> duration(line.value())));
    }

    private static Optional<Duration> duration(String value) {
        return Optional.of(LENGTH.matcher(value.strip()))
                .filter(Matcher::matches)
                .map(parts -> Duration.parse("PT" + requireNonNullElse(parts.group(4), "0S"))
                        .plusDays(7 * Long.parseLong(requireNonNullElse(parts.group(2), "0"))
                                + Long.parseLong(requireNonNullElse(parts.group(3), "0")))
                        .multipliedBy(parts.group(1).equals("-") ? -1 : 1));
    }
}
