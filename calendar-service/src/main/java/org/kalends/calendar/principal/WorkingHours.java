package org.kalends.calendar.principal;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.kalends.contracts.directory.WorkingPeriod;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Working hours as clients write them: {@code [{"days": ["mo", "tu"], "start": "09:00", "end": "17:00"}]}. */
final class WorkingHours {
    private static final int MAX_PERIODS = 50;
    private static final Set<String> MEMBERS = Set.of("days", "start", "end");
    private static final Pattern TIME = Pattern.compile("([01][0-9]|2[0-3]):[0-5][0-9](:00)?");

    private WorkingHours() {}

    /** The result is of use only if no violation was added. */
    static List<WorkingPeriod> parse(JsonNode json, List<Violation> violations) {
        if (!json.isArray() || json.isEmpty() || json.size() > MAX_PERIODS) {
            violations.add(Violation.of(
                    Profile.WORKING_HOURS, "must be null, or an array of 1 to " + MAX_PERIODS + " periods"));
            return List.of();
        }
        List<WorkingPeriod> periods = new ArrayList<>();
        for (JsonNode period : json) {
            Pointer at = Pointer.of(Profile.WORKING_HOURS, Integer.toString(periods.size()));
            period.propertyNames().stream()
                    .filter(name -> !MEMBERS.contains(name))
                    .forEach(name -> violations.add(new Violation(at.child(name), "is not days, start or end")));
            periods.add(new WorkingPeriod(
                    days(period.path("days"), at.child("days"), violations),
                    time(period.path("start"), at.child("start"), violations),
                    time(period.path("end"), at.child("end"), violations)));
        }
        return periods;
    }

    static ArrayNode toJson(List<WorkingPeriod> periods) {
        ArrayNode json = Json.array();
        for (WorkingPeriod period : periods) {
            ObjectNode each = json.addObject();
            period.days().stream().map(WorkingPeriod.Day::code).forEach(each.putArray("days")::add);
            each.put("start", period.start().toString()).put("end", period.end().toString());
        }
        return json;
    }

    private static List<WorkingPeriod.Day> days(JsonNode json, Pointer at, List<Violation> violations) {
        List<WorkingPeriod.Day> days = json.valueStream()
                .flatMap(code -> Arrays.stream(WorkingPeriod.Day.values())
                        .filter(day -> day.code().equals(code.stringValue(""))))
                .distinct()
                .toList();
        if (!json.isArray() || days.isEmpty() || days.size() < json.size()) {
            violations.add(new Violation(at, "must list one or more of mo, tu, we, th, fr, sa and su, each once"));
        }
        return days;
    }

    private static LocalTime time(JsonNode json, Pointer at, List<Violation> violations) {
        Optional<String> text = json.stringValueOpt().filter(TIME.asMatchPredicate());
        if (text.isEmpty()) {
            violations.add(new Violation(at, "must be a time from 00:00 to 23:59"));
        }
        return text.map(LocalTime::parse).orElse(LocalTime.MIDNIGHT);
    }
}
