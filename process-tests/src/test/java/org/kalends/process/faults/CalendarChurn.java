package org.kalends.process.faults;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Creates calendars and fills them at once, destroys them with their events, and then tries to slip another event in. */
final class CalendarChurn implements Workload {
    private static final int KEPT = 2;

    private final Client client;
    private final Findings findings;
    private final List<Calendar> calendars = new ArrayList<>();
    private final Deque<Calendar> live = new ArrayDeque<>();

    private static final class Calendar {
        final List<Outcome> events = new ArrayList<>();
        String name;
        String id;
        Outcome created;
        Outcome destroyed = Outcome.REFUSED;

        String title(int event) {
            return "event " + event + " of " + name;
        }
    }

    CalendarChurn(Client client, Findings findings) {
        this.client = client;
        this.findings = findings;
    }

    @Override
    public void step(Random random) {
        if (live.size() > KEPT) {
            destroy(live.remove());
        }
        Calendar calendar = new Calendar();
        calendar.name = "calendar " + calendars.size();
        Client.Answer answer = client.createCalendar(calendar.name);
        calendar.created = answer.outcome();
        calendars.add(calendar);
        if (answer.isAcknowledged()) {
            calendar.id = answer.createdId();
            live.add(calendar);
            IntStream.range(0, 1 + random.nextInt(2)).forEach(unused -> addEvent(Operation.CREATE_EVENT, calendar));
        }
    }

    private void destroy(Calendar calendar) {
        calendar.destroyed = client.call(
                        Operation.DESTROY_CALENDAR,
                        "Calendar/set",
                        "{'onDestroyRemoveEvents': true, 'destroy': ['" + calendar.id + "']}")
                .outcome();
        if (calendar.destroyed == Outcome.REFUSED) {
            live.add(calendar);
        } else {
            Outcome late = addEvent(Operation.CREATE_IN_DESTROYED_CALENDAR, calendar);
            findings.require(
                    calendar.destroyed != Outcome.ACKNOWLEDGED || late != Outcome.ACKNOWLEDGED,
                    Promise.NO_ORPHAN_IS_LEFT,
                    calendar.name + " took an event after it was destroyed");
        }
    }

    private Outcome addEvent(Operation operation, Calendar calendar) {
        Outcome outcome = client.createEvent(
                        operation, calendar.id, calendar.title(calendar.events.size()), FIRST_HOUR, "")
                .outcome();
        calendar.events.add(outcome);
        return outcome;
    }

    /** However a destroy ended, the calendar is there with all of its events, or both are gone. */
    @Override
    public void check() {
        Map<String, List<JsonNode>> stored = client.allBy("Calendar", "name");
        Map<String, List<JsonNode>> events = client.allBy("CalendarEvent", "title");
        for (Calendar calendar : calendars) {
            int copies = stored.getOrDefault(calendar.name, List.of()).size();
            findings.life(calendar.name, calendar.created, calendar.destroyed, copies);
            for (int i = 0; i < calendar.events.size(); i++) {
                int found = events.getOrDefault(calendar.title(i), List.of()).size();
                if (copies == 0) {
                    findings.require(found == 0, Promise.NO_ORPHAN_IS_LEFT, calendar.title(i) + " outlived it");
                } else {
                    findings.write("creating " + calendar.title(i), calendar.events.get(i), found);
                }
            }
        }
    }
}
