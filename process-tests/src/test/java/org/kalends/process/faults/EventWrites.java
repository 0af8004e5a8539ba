package org.kalends.process.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import tools.jackson.databind.JsonNode;

/**
 * Creates, updates and destroys events. Each update adds a keyword of its own, so none can hide the loss of another,
 * and their order does not matter.
 */
final class EventWrites implements Workload {
    private final Client client;
    private final int firstHour;
    private final Findings findings;
    private final List<Event> events = new ArrayList<>();
    private final List<Event> live = new ArrayList<>();

    private static final class Event {
        final List<Outcome> updates = new ArrayList<>();
        String title;
        String id;
        Outcome created;
        Outcome destroyed = Outcome.REFUSED;
    }

    /** Several can share an account, if their hours are far apart. */
    EventWrites(Client client, int firstHour, Findings findings) {
        this.client = client;
        this.firstHour = firstHour;
        this.findings = findings;
    }

    @Override
    public void step(Random random) {
        create();
        if (!live.isEmpty()) {
            Event event = live.get(random.nextInt(live.size()));
            event.updates.add(client.update(
                            Operation.UPDATE_EVENT,
                            "CalendarEvent",
                            event.id,
                            "'keywords/k" + event.updates.size() + "': true")
                    .outcome());
        }
        if (live.size() > 2 && random.nextBoolean()) {
            Event event = live.remove(random.nextInt(live.size()));
            event.destroyed = client.call(
                            Operation.DESTROY_EVENT, "CalendarEvent/set", "{'destroy': ['" + event.id + "']}")
                    .outcome();
        }
    }

    private void create() {
        int hour = firstHour + events.size();
        Event event = new Event();
        event.title = "event " + hour;
        Client.Answer answer = client.createEvent(
                Operation.CREATE_EVENT,
                client.calendarId(),
                event.title,
                Workload.hour(hour),
                ", 'keywords': {'new': true}");
        event.created = answer.outcome();
        events.add(event);
        if (answer.isAcknowledged()) {
            event.id = answer.createdId();
            live.add(event);
            Client.Answer busy = client.call(
                    Operation.READ_AVAILABILITY,
                    "Principal/getAvailability",
                    "{'id': '%s', 'utcStart': '%s', 'utcEnd': '%s'}"
                            .formatted(client.id(), Workload.hour(hour), Workload.hour(hour + 1)));
            findings.require(
                    !busy.isAcknowledged() || !busy.body().required("list").isEmpty(),
                    Promise.NO_ACKNOWLEDGED_WRITE_IS_LOST,
                    event.title + " was not in the next answer on availability");
        }
    }

    @Override
    public void check() {
        Map<String, List<JsonNode>> stored = client.allBy("CalendarEvent", "title");
        for (Event event : events) {
            List<JsonNode> copies = stored.getOrDefault(event.title, List.of());
            findings.life(event.title, event.created, event.destroyed, copies.size());
            for (JsonNode copy : copies) {
                for (int i = 0; i < event.updates.size(); i++) {
                    findings.write(
                            "update " + i + " of " + event.title,
                            event.updates.get(i),
                            copy.path("keywords").has("k" + i) ? 1 : 0);
                }
            }
        }
    }
}
