package org.kalends.availability.method;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.availability.meeting.Attendance;
import org.kalends.availability.meeting.SlotSearch;
import org.kalends.availability.timeline.Interval;
import org.kalends.availability.timeline.Timeline;
import org.kalends.availability.timeline.Timelines;
import org.kalends.contracts.availability.Schedule;
import org.kalends.contracts.availability.ScheduleQuery;
import org.kalends.contracts.directory.DirectoryEntity.PrincipalType;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** One call of Principal/findTimes, which docs/availability.md defines. */
final class FindTimes {
    private static final long DEFAULT_STEP = 30 * 60;
    private static final long SHORTEST_STEP = 60;
    private static final long DEFAULT_LIMIT = 10;
    private static final long MAX_LIMIT = 1000;

    private final Batch batch;
    private final List<Id> requiredIds;
    private final List<Id> optionalIds;
    private final List<Id> roomIds;
    private final SlotSearch search;
    private final int limit;
    private final ScheduleQuery query;

    FindTimes(Call call, Batch batch, int maxPrincipals) {
        this.batch = batch;
        Arguments arguments = call.arguments();
        Id accountId = arguments.accountId();
        requiredIds = arguments.ids("requiredIds").orElse(List.of());
        optionalIds = arguments.ids("optionalIds").orElse(List.of());
        roomIds = arguments.ids("roomIds").orElse(List.of());
        long duration = seconds(arguments, "duration", 1).orElseThrow(() -> Arguments.missing("duration"));
        long step = seconds(arguments, "step", SHORTEST_STEP).orElse(DEFAULT_STEP);
        long wanted = arguments.integerFrom("limit", 1).orElse(DEFAULT_LIMIT);
        if (wanted > MAX_LIMIT) {
            throw MethodError.invalidArguments("limit must be at most " + MAX_LIMIT);
        }
        limit = (int) wanted;
        Interval window = batch.window(arguments);
        arguments.refuseUnknown();
        Set<Id> named = Stream.of(requiredIds, optionalIds, roomIds)
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        if (named.isEmpty()) {
            throw MethodError.invalidArguments("requiredIds, optionalIds or roomIds must name a principal");
        }
        if (named.size() > maxPrincipals) {
            throw MethodError.Type.TOO_LARGE
                    .because("There are more principals than maxPrincipalsInFindTimes, which is " + maxPrincipals)
                    .past(ServiceLimit.MAX_PRINCIPALS_IN_FIND_TIMES);
        }
        search = new SlotSearch(window, duration, step);
        query = new ScheduleQuery(
                call.caller(), accountId, named, true, window.utcStart(), window.utcEnd(), false, null, true);
    }

    private static Optional<Long> seconds(Arguments arguments, String name, long minimum) {
        return arguments.parsed(
                name,
                "a Duration of at least " + new CalendarDuration(0, minimum),
                text -> CalendarDuration.parse(text)
                        .map(CalendarDuration::nominalSeconds)
                        .filter(seconds -> seconds >= minimum));
    }

    ObjectNode answer() {
        ScheduleQuery.Answer answer = batch.ask(query);
        Map<Id, Schedule> schedules =
                answer.schedules().stream().collect(Collectors.toMap(Schedule::principalId, schedule -> schedule));
        for (Id id : roomIds) {
            if (!answer.members().containsKey(id) && !isRoom(requireNonNull(schedules.get(id)))) {
                throw MethodError.invalidArguments("roomIds names " + id + ", which is no location, resource or group");
            }
        }
        Set<Id> required = expand(requiredIds, answer);
        Set<Id> optional = expand(optionalIds, answer);
        optional.removeAll(required);
        Set<Id> rooms = expand(roomIds, answer);
        rooms.removeIf(id -> !isRoom(requireNonNull(schedules.get(id)))
                || requireNonNull(schedules.get(id)).disabled());

        Map<Id, Timeline> timelines = new HashMap<>();
        List<Id> forbidden = new ArrayList<>();
        Stream.of(required, optional, rooms).flatMap(Set::stream).distinct().forEach(id -> {
            Schedule schedule = requireNonNull(schedules.get(id));
            if (schedule.readable()) {
                timelines.put(id, Timelines.of(schedule, search.window(), batch.work()));
            } else {
                forbidden.add(id);
            }
        });
        SlotSearch.Result found = search.run(
                known(required, timelines),
                known(optional, timelines),
                roomIds.isEmpty() ? null : known(rooms, timelines),
                limit,
                batch.work());

        ObjectNode response = Json.object().put("accountId", query.accountId().value());
        putIds(response, "requiredIds", required);
        putIds(response, "optionalIds", optional);
        putIds(response, "forbiddenIds", forbidden);
        ArrayNode list = response.put("total", found.total()).putArray("list");
        List<Id> people = Stream.concat(required.stream(), optional.stream()).toList();
        for (Interval time : found.best()) {
            Map<Attendance, List<Id>> attendance = attendance(people, timelines, time);
            ObjectNode slot = time.toJson();
            putIds(slot, "freeIds", attendance.getOrDefault(Attendance.FREE, List.of()));
            putIds(slot, "tentativeIds", attendance.getOrDefault(Attendance.TENTATIVE, List.of()));
            putIds(slot, "busyIds", attendance.getOrDefault(Attendance.BUSY, List.of()));
            putIds(slot, "roomIds", attendance(rooms, timelines, time).getOrDefault(Attendance.FREE, List.of()));
            list.add(batch.output(slot));
        }
        return response;
    }

    private static boolean isRoom(Schedule schedule) {
        return schedule.type() == PrincipalType.LOCATION || schedule.type() == PrincipalType.RESOURCE;
    }

    private static Set<Id> expand(List<Id> ids, ScheduleQuery.Answer answer) {
        return ids.stream()
                .distinct()
                .flatMap(id -> answer.members().getOrDefault(id, List.of(id)).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static List<Timeline> known(Set<Id> ids, Map<Id, Timeline> timelines) {
        return ids.stream().flatMap(id -> Stream.ofNullable(timelines.get(id))).toList();
    }

    private Map<Attendance, List<Id>> attendance(Collection<Id> ids, Map<Id, Timeline> timelines, Interval time) {
        return ids.stream()
                .filter(timelines::containsKey)
                .collect(Collectors.groupingBy(
                        id -> Attendance.of(requireNonNull(timelines.get(id)), time, batch.work())));
    }

    private static void putIds(ObjectNode object, String name, Collection<Id> ids) {
        ArrayNode array = object.putArray(name);
        ids.forEach(id -> array.add(id.value()));
    }
}
