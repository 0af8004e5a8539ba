package org.kalends.availability.method;

import java.util.Comparator;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.availability.timeline.Interval;
import org.kalends.availability.timeline.Timelines;
import org.kalends.contracts.availability.BusyStatus;
import org.kalends.contracts.availability.Schedule;
import org.kalends.contracts.availability.ScheduleQuery;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Packed;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Principal/getAvailability (draft-26 section 2.2). */
final class GetAvailability {
    private static final Comparator<Entry> IN_ORDER = Comparator.<Entry>comparingLong(
                    entry -> entry.time().start())
            .thenComparingLong(entry -> entry.time().end());

    private record Entry(
            Interval time,
            BusyStatus status,
            @Nullable Id accountId,
            @Nullable ObjectNode event) {
        ObjectNode toJson() {
            return time.toJson()
                    .put("busyStatus", status.wireName())
                    .set("event", event)
                    .put("accountId", accountId == null ? null : accountId.value());
        }
    }

    private GetAvailability() {}

    static ObjectNode answer(Call call, Batch batch) {
        Arguments arguments = call.arguments();
        Id accountId = arguments.accountId();
        Id id = arguments.id("id").orElseThrow(() -> Arguments.missing("id"));
        boolean showDetails = arguments.flag("showDetails", false);
        Set<String> properties =
                arguments.strings("eventProperties").map(Set::copyOf).orElse(null);
        Interval window = batch.window(arguments);
        arguments.refuseUnknown();

        Schedule schedule = batch.ask(new ScheduleQuery(
                        call.caller(),
                        accountId,
                        Set.of(id),
                        false,
                        window.utcStart(),
                        window.utcEnd(),
                        showDetails,
                        properties,
                        true))
                .schedules()
                .get(0);
        if (!schedule.readable()) {
            throw MethodError.Type.FORBIDDEN.because("You may not ask for this principal's availability");
        }
        ObjectNode response = Json.object();
        ArrayNode list = response.putArray("list");
        Stream.concat(
                        Timelines.of(schedule, window, batch.work()).periods().stream()
                                .map(period -> new Entry(period.time(), period.status(), null, null)),
                        schedule.shown().stream()
                                .map(shown -> new Entry(
                                        Interval.of(shown.utcStart(), shown.utcEnd()),
                                        shown.busyStatus(),
                                        shown.accountId(),
                                        shown.event())))
                .sorted(IN_ORDER)
                .forEach(entry -> {
                    ObjectNode item = batch.output(entry.toJson());
                    // An event is counted already, and the adapter for older clients may have to change it.
                    list.add(entry.event() == null ? Packed.keep(item) : item);
                });
        return response;
    }
}
