package org.kalends.process.faults;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.awaitility.core.ConditionTimeoutException;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.Mail;
import org.kalends.system.harness.MailRelay;
import tools.jackson.databind.JsonNode;

/** Sets a display alert and an email alert a few seconds ahead, again and again, and listens for them on a stream. */
final class Alerts implements Workload, AutoCloseable {
    /** Two alerts each keep a user below their hourly limit. */
    private static final int EVENTS_A_USER = 55;

    private static final Duration LEAD = Duration.ofSeconds(5);
    private static final int ENOUGH = 5;

    private final List<Listener> users = new ArrayList<>();
    private final List<Alarm> alarms = new ArrayList<>();
    private final MailRelay relay;
    private final Traffic traffic;
    private final Findings findings;

    /**
     * @param isOwed it was acknowledged before its time; a trigger that is past when it is set never fires
     * @param stream the one that was open when it was set
     */
    private record Alarm(Listener user, String uid, Outcome created, boolean isOwed, EventSource stream) {}

    private final class Listener {
        final Client client;
        final List<String> heard = new ArrayList<>();
        EventSource stream;

        Listener(Client client) {
            this.client = client;
            this.stream = EventSource.of(client.user(), "CalendarAlert");
        }

        /** A stream gets no replay, so what counts for loss and for repeats is one connection. */
        void listen() {
            for (EventSource.Event event : stream.takeAll()) {
                String uid = event.data().path("uid").asString("");
                if (!uid.isEmpty()) {
                    findings.require(
                            !heard.contains(uid),
                            Promise.NO_ALERT_IS_DOUBLED,
                            "a stream had the alert of " + uid + " twice");
                    heard.add(uid);
                }
            }
        }

        void reconnectIfEnded() {
            if (stream.hasEnded()) {
                listen();
                try {
                    stream = EventSource.of(client.user(), "CalendarAlert");
                    heard.clear();
                } catch (RuntimeException | AssertionError outage) {
                    // The next step tries again, and the check fails if no stream ever lasts.
                }
            }
        }
    }

    Alerts(List<Client> clients, MailRelay relay, Traffic traffic, Findings findings) {
        this.relay = relay;
        this.traffic = traffic;
        this.findings = findings;
        clients.forEach(client -> users.add(new Listener(client)));
    }

    @Override
    public void step(Random random) {
        if (alarms.size() == EVENTS_A_USER * users.size()) {
            return;
        }
        Listener user = users.get(alarms.size() % users.size());
        user.reconnectIfEnded();
        String uid = UUID.randomUUID().toString();
        Instant when = Instant.now().plus(LEAD).plusSeconds(random.nextInt(2)).truncatedTo(ChronoUnit.SECONDS);
        Client.Answer answer = user.client.createEvent(
                Operation.SET_ALERTS, user.client.calendarId(), uid, FIRST_HOUR, """
                , 'uid': '%1$s', 'alerts': {
                  'display': {'action': 'display', 'trigger': {'@type': 'AbsoluteTrigger', 'when': '%2$s'}},
                  'email': {'action': 'email', 'trigger': {'@type': 'AbsoluteTrigger', 'when': '%2$s'}}}""".formatted(uid, when));
        alarms.add(new Alarm(
                user,
                uid,
                answer.outcome(),
                answer.isAcknowledged() && Instant.now().isBefore(when),
                user.stream));
    }

    @Override
    public void check() {
        // A message that was published again has its first id. A second firing would be in a new one.
        Map<String, Set<String>> firings = new HashMap<>();
        for (ConsumerRecord<String, String> record : traffic.of(Topic.FIRED_ALERTS)) {
            JsonNode message = Json.parseObject(record.value());
            message.requiredAt("/body/firings")
                    .forEach(firing -> firings.computeIfAbsent(
                                    firing.required("uid").asString(), unused -> new HashSet<>())
                            .add(message.required("id").asString()));
        }
        for (Listener user : users) {
            Map<String, List<JsonNode>> events = user.client.allBy("CalendarEvent", "uid");
            List<Mail> mails = relay.mailTo(user.client.user().email());
            alarms.stream()
                    .filter(alarm -> alarm.user() == user)
                    .forEach(alarm -> check(
                            alarm,
                            events.getOrDefault(alarm.uid(), List.of()),
                            firings.getOrDefault(alarm.uid(), Set.of()).size(),
                            mails.stream()
                                    .filter(mail -> mail.subject().contains(alarm.uid()))
                                    .map(Mail::messageId)
                                    .distinct()
                                    .count()));
        }
        checkStreams();
    }

    private void check(Alarm alarm, List<JsonNode> copies, long displayed, long mailed) {
        findings.write("creating " + alarm.uid(), alarm.created(), copies.size());
        // Both have one trigger time, so even if they were set too late to be owed, neither fires without the other.
        long owed = alarm.isOwed() || displayed + mailed > 0 ? 1 : 0;
        findings.effects(
                Promise.NO_ALERT_IS_LOST,
                Promise.NO_ALERT_IS_DOUBLED,
                "firings for " + alarm.uid(),
                displayed,
                owed,
                copies.size());
        findings.effects(
                Promise.NO_ALERT_IS_LOST,
                Promise.NO_ALERT_IS_DOUBLED,
                "Message-IDs of reminders for " + alarm.uid(),
                mailed,
                owed,
                copies.size());
        findings.require(
                mailed == 0
                        || copies.stream()
                                .allMatch(copy -> copy.at("/alerts/email").has("acknowledged")),
                Promise.NO_ALERT_IS_LOST,
                "the reminder for " + alarm.uid() + " was not noted in its event");
    }

    private void checkStreams() {
        List<Alarm> owed = alarms.stream()
                .filter(alarm -> alarm.isOwed() && !alarm.stream().hasEnded())
                .toList();
        findings.enough("alerts owed to a stream that lasted", owed.size(), ENOUGH);
        Supplier<List<Alarm>> unheard = () -> {
            users.forEach(Listener::listen);
            return owed.stream()
                    .filter(alarm -> !alarm.user().heard.contains(alarm.uid()))
                    .toList();
        };
        try {
            await().pollInSameThread().atMost(Duration.ofSeconds(15)).until(unheard::get, List::isEmpty);
        } catch (ConditionTimeoutException e) {
            unheard.get()
                    .forEach(alarm -> findings.add(
                            Promise.NO_ALERT_IS_LOST, "an open stream never had the alert of " + alarm.uid()));
        }
    }

    @Override
    public void close() {
        users.forEach(user -> user.stream.close());
    }
}
