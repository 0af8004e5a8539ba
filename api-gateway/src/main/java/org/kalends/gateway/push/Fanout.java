package org.kalends.gateway.push;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.StateChange;
import org.kalends.contracts.messages.Topic;
import org.kalends.jmap.sync.State;
import org.kalends.json.Id;
import org.kalends.kit.Outage;
import org.kalends.kit.messaging.Tail;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.stereotype.Component;

/** Hands each message from Kafka to the streams of its recipients. The services have decided who those are. */
@Component
final class Fanout implements Tail.Follower, InitializingBean {
    /** Twice the burst that alert-service is built for. A repeat follows its original closely. */
    private static final int REMEMBERED_FIRINGS = 200_000;

    private final Set<Id> firings = new LinkedHashSet<>();
    private final Set<PushStream> woken = new HashSet<>();

    /** A fault on one connection must not cost the rest of a message's recipients their alerts. */
    private final Outage writing = new Outage(Fanout.class, "Writing to a stream");

    private final Streams streams;
    private final Tail tail;
    private final Counter repeats;

    Fanout(Streams streams, Tail tail, MeterRegistry meters) {
        this.streams = streams;
        this.tail = tail;
        this.repeats = Counter.builder("kalends.streams.repeated.alerts")
                .description("Firings that came from Kafka again, and were dropped")
                .register(meters);
    }

    @Override
    public void afterPropertiesSet() {
        if (tail.hasBroker()) {
            tail.follow(this);
        } else {
            LoggerFactory.getLogger(Fanout.class).warn("Push is off, because SPRING_KAFKA_BOOTSTRAP_SERVERS is unset");
        }
    }

    @Override
    public List<Topic<?>> topics() {
        return List.of(Topic.STATE_CHANGES, Topic.FIRED_ALERTS);
    }

    @Override
    public void accept(Message<?> message) {
        if (message.body() instanceof StateChange change) {
            accept(message.accountId(), message.epoch(), change);
        } else if (message.body() instanceof FiredAlerts fired) {
            fired.firings().forEach(this::accept);
        }
    }

    private void accept(Id accountId, long epoch, StateChange change) {
        Place place = new Place(accountId, change.type());
        for (StateChange.Recipient recipient : change.recipients()) {
            for (PushStream stream : streams.of(recipient.principalId())) {
                State state = State.parse(recipient.state()).orElseThrow();
                stream.backlog().ifPresent(backlog -> backlog.offer(place, state));
                woken.add(stream);
            }
        }
        Long counter = change.counterOfEveryone();
        if (counter != null) {
            // These go out with the next tick, or filling a directory would cost a write to all for each entry.
            for (PushStream stream : streams.all()) {
                stream.backlog()
                        .ifPresent(backlog ->
                                backlog.offerCounter(new Place(stream.userId(), change.type()), epoch, counter));
            }
        }
    }

    private void accept(FiredAlerts.Firing firing) {
        if (!firings.add(firing.id())) {
            repeats.increment();
            return;
        }
        if (firings.size() > REMEMBERED_FIRINGS) {
            firings.remove(firings.iterator().next());
        }
        for (PushStream stream : streams.of(firing.userId())) {
            writing.attempt(() -> {
                stream.offer(firing);
                // At once, so that a large batch does not overflow the backlog of a client that keeps up.
                stream.pump();
            });
        }
    }

    @Override
    public void batchEnded() {
        woken.forEach(stream -> writing.attempt(stream::pump));
        woken.clear();
    }

    @Override
    public void gap() {
        streams.all().forEach(stream -> stream.backlog().ifPresent(Backlog::doubt));
    }
}
