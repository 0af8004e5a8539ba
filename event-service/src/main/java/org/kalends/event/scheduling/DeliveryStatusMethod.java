package org.kalends.event.scheduling;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.event.account.Access;
import org.kalends.event.account.Accounts;
import org.kalends.event.account.Terms;
import org.kalends.event.view.Allowance;
import org.kalends.event.view.EventView;
import org.kalends.event.view.EventViews;
import org.kalends.jmap.Capability;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.call.Reference;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import org.kalends.kit.Limits;
import org.kalends.kit.serving.JmapMethods;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** CalendarEvent/getDeliveryStatus and Task/getDeliveryStatus. */
@Component
final class DeliveryStatusMethod implements JmapMethods {
    private final Accounts accounts;
    private final EventViews events;
    private final DeliveryStatuses statuses;
    private final Limits limits;

    DeliveryStatusMethod(Accounts accounts, EventViews events, DeliveryStatuses statuses, Limits limits) {
        this.accounts = accounts;
        this.events = events;
        this.statuses = statuses;
        this.limits = limits;
    }

    @Override
    public List<Method> methods() {
        return Arrays.stream(EntryKind.values())
                .map(kind -> new Method(
                        Terms.of(kind).type().typeName() + "/getDeliveryStatus",
                        Capability.SCHEDULING,
                        call -> accounts.read(call, user -> answer(call, user.as(kind)))))
                .toList();
    }

    private ObjectNode answer(Call call, Access access) {
        List<Reference> asked = call.arguments().references("ids").orElseThrow(() -> Arguments.missing("ids"));
        call.arguments().refuseUnknown();
        if (asked.size() > limits.maxObjectsInSet()) {
            throw MethodError.Type.REQUEST_TOO_LARGE
                    .because("There are more ids than maxObjectsInSet, which is " + limits.maxObjectsInSet())
                    .past(ServiceLimit.MAX_OBJECTS_IN_SET);
        }
        ObjectNode response = Json.object().put("accountId", access.accountId().value());
        ArrayNode list = response.putArray("list");
        ArrayNode notFound = response.putArray("notFound");
        asked.stream()
                .distinct()
                .forEach(reference -> call.resolve(reference)
                        .flatMap(id -> events.find(access, id))
                        .ifPresentOrElse(
                                event -> list.add(Allowance.of(call, limits).output(record(access, event))),
                                () -> notFound.add(reference.toString())));
        return response;
    }

    /** A sharee learns of those alone whom they can see in the event. */
    private ObjectNode record(Access access, EventView event) {
        Set<CalendarAddress> shown = Participants.everywhere(event.document()).values().stream()
                .flatMap(participant -> Participants.address(participant).stream())
                .collect(Collectors.toSet());
        ObjectNode record = Json.object().put("id", event.id().value());
        ObjectNode recipients = record.putObject("recipients");
        for (DeliveryStatuses.Status status : statuses.of(access.accountId(), event.id())) {
            if (shown.contains(status.address()) || (access.ownsAccount() && !event.hidesParticipants())) {
                recipients
                        .putObject(status.address().uri())
                        .put("method", status.method().wireName())
                        .put("status", status.outcome().status().wireName())
                        .put("reason", status.outcome().wireName())
                        .put("updated", DateTimes.format(status.updated()));
            }
        }
        return record;
    }
}
