package org.kalends.icalendar;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.json.Pointer;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Converts what a VCALENDAR says of itself to a Group without entries. */
final class GroupConverter {
    /** Some versions add an opacity. */
    private static final Pattern APPLE_COLOR = Pattern.compile("(#\\p{XDigit}{6})(?:\\p{XDigit}{2})?");

    /** What a group needs to know of an event or task. */
    record Member(String uid, String updated) {
        static Member of(ObjectNode entry) {
            return new Member(
                    entry.path("uid").asString(), entry.path("updated").asString(EntryConverter.NEVER_UPDATED));
        }
    }

    private GroupConverter() {}

    /** @param entries its events and tasks, which stand in for a missing UID and LAST-MODIFIED */
    static ObjectNode convert(Component calendar, List<Member> entries, Report report) {
        ObjectNode defaults = Target.typed(Kind.GROUP.type())
                .put("version", "2.0")
                .put(
                        "uid",
                        Keys.derive(entries.stream()
                                .map(Member::uid)
                                .sorted()
                                .collect(Collectors.joining("\n", calendar.content(), ""))))
                .put(
                        "updated",
                        entries.stream()
                                .map(Member::updated)
                                .max(Comparator.naturalOrder())
                                .orElse(EntryConverter.NEVER_UPDATED));
        try {
            ObjectNode group = Attempt.untilValid(calendar, Kind.GROUP, List.of(), report, target -> {
                fill(target);
                defaults.forEachEntry(target.json()::putIfAbsent);
                return target.json();
            });
            return Remainder.apply(group, calendar, List.of(calendar), report);
        } catch (UnconvertibleException e) {
            report.problem(calendar, e.reason());
            return defaults;
        }
    }

    private static void fill(Target target) {
        target.convert("UID", "uid", property -> Optional.of(property.text().strip()));
        target.convertTimestamp("LAST-MODIFIED", "updated");
        target.convertText("PRODID", "prodId");
        target.convert("SOURCE", "source", property -> Values.uri(property.value()));
        target.convertText("NAME", "title").ifPresent(title -> title.text("LANGUAGE", "locale"));
        Descriptions.shared(target);
        Links.convert(target);
        older(target, "X-WR-CALNAME", "title");
        older(target, "X-WR-CALDESC", "description");
        target.first("X-APPLE-CALENDAR-COLOR")
                .map(color -> APPLE_COLOR.matcher(color.value().strip()))
                .filter(Matcher::matches)
                .ifPresent(color -> target.json().putIfAbsent("color", StringNode.valueOf(color.group(1))));
        // The entries have the method.
        Stream.of("VERSION", "METHOD")
                .flatMap(name -> target.all(name).stream())
                .forEach(property -> target.take(property, Pointer.of("version")));
    }

    /** Most programs still use Apple's properties in place of those of RFC 7986. */
    private static void older(Target target, String name, String member) {
        target.first(name)
                .filter(property ->
                        target.json().path(member).asString(property.text()).equals(property.text()))
                .ifPresent(property -> target.set(property, property.text(), member));
    }
}
