package org.kalends.alert.push;

import java.time.Clock;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.kalends.alert.AlertSettings;
import org.kalends.alert.schedule.Schedule;
import org.kalends.alert.schedule.ScheduledEntry;
import org.kalends.contracts.DataType;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.StateChange;
import org.kalends.jmap.Capability;
import org.kalends.jmap.Invocation;
import org.kalends.jmap.Request;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.messaging.Effect;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Pushes for replayed dead letters, but only what still holds. */
@Component
final class LatePushes {
    private static final Set<String> PASSING = Set.of("serverUnavailable", "serverFail");

    private final InternalClient client;
    private final Schedule schedule;
    private final Backlog backlog;
    private final PushDispatcher dispatcher;
    private final AlertSettings settings;
    private final Clock clock;

    LatePushes(
            InternalClient client,
            Schedule schedule,
            Backlog backlog,
            PushDispatcher dispatcher,
            AlertSettings settings,
            Clock clock) {

        this.client = client;
        this.schedule = schedule;
        this.backlog = backlog;
        this.dispatcher = dispatcher;
        this.settings = settings;
        this.clock = clock;
    }

    /** An old state would replace a newer one that waits, and its recipient may have lost their rights. */
    Effect states(Message<StateChange> message) {
        DataType type = message.body().type();
        List<StateChange.Recipient> recipients = message.body().recipients();
        Set<Id> subscribed = backlog.subscribedAmong(message.body());
        List<StateChange.Recipient> current = recipients.stream()
                .filter(to -> subscribed.contains(to.principalId())
                        && stateOf(to.principalId(), message.accountId(), type)
                                .filter(to.state()::equals)
                                .isPresent())
                .toList();
        dispatcher.wakeAfterCommit();
        return Effect.appliedIf(
                backlog.addStates(message.accountId(), new StateChange(type, current), clock.instant()),
                "It is no push subscriber's state now");
    }

    private Optional<String> stateOf(Id userId, Id accountId, DataType type) {
        ObjectNode arguments = Json.object().put("accountId", accountId.value());
        arguments.putArray("ids");
        Request get = new Request(
                EnumSet.allOf(Capability.class),
                List.of(new Invocation(type.typeName() + "/get", arguments, "0")),
                null);
        ObjectNode response = client.post(
                        type.owner(),
                        JmapBatch.PATH,
                        new JmapBatch(new Caller(userId, ClientOptions.CONFORMING), get),
                        answer -> JmapBatch.readResult(answer.body()))
                .responses()
                .get(0)
                .arguments();
        if (PASSING.contains(response.path("type").asString(""))) {
            throw new IllegalStateException("The present state cannot be read");
        }
        return response.path("state").stringValueOpt();
    }

    /** By the rule for alerts after downtime: within the catch-up window, and not of what has gone meanwhile. */
    Effect alerts(Message<FiredAlerts> message) {
        Instant now = clock.instant();
        List<FiredAlerts.Firing> timely = message.body().firings().stream()
                .filter(firing -> firing.triggerAt().isAfter(settings.catchUpStart(now))
                        && schedule.isArmed(
                                new ScheduledEntry.Key(firing.accountId(), firing.userId(), firing.calendarEventId())))
                .toList();
        dispatcher.wakeAfterCommit();
        return Effect.appliedIf(
                backlog.addAlerts(new FiredAlerts(timely), now),
                "Its alerts are too old, gone, or for no push subscriber");
    }
}
