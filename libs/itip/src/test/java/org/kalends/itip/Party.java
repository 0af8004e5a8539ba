package org.kalends.itip;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.contracts.scheduling.OrganizerChange;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.contracts.scheduling.Sender;
import org.kalends.contracts.scheduling.Ticket;
import org.kalends.icalendar.ICalendarReader;
import org.kalends.icalendar.ICalendarWriter;
import org.kalends.icalendar.NotICalendarException;
import org.kalends.icalendar.ParsedCalendar;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.jscalendar.validation.EventValidator;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.node.ObjectNode;

/** An account with at most one uid in it, which uses the library as event-service does. */
final class Party {
    private static final Instant NOW = Instant.parse("2027-01-01T12:00:00Z");

    final CalendarAddress address;
    List<ObjectNode> events = List.of();
    private OriginLedger origin = new OriginLedger();
    private GuestLedger guest = new GuestLedger();

    record Post(CalendarAddress from, CalendarAddress to, ObjectNode message) {
        /** Such as "b CANCEL 2027-03-08T09:00:00". */
        String summary() {
            return (name(to) + " " + ItipMethod.of(message).orElseThrow() + " "
                            + message.path("recurrenceId").asString(""))
                    .strip();
        }

        /** As it arrives by iMIP. */
        Post throughICalendar() {
            try {
                ParsedCalendar read = ICalendarReader.read(ICalendarWriter.toBytes(Json.object(), List.of(message)));
                return new Post(from, to, read.events().get(0).event());
            } catch (NotICalendarException e) {
                throw new AssertionError(e);
            }
        }
    }

    Party(String name) {
        address = address(name);
    }

    static CalendarAddress address(String name) {
        return new CalendarAddress("mailto:" + (name.contains("@") ? name : name + "@example.com"));
    }

    static String name(CalendarAddress address) {
        return address.email().orElseThrow().replace("@example.com", "");
    }

    static ObjectNode json(String text) {
        return (ObjectNode)
                Json.MAPPER.reader().with(JsonReadFeature.ALLOW_SINGLE_QUOTES).readTree(text);
    }

    static WorkBudget budget() {
        return new WorkBudget(10_000_000);
    }

    /** Mondays at nine in Berlin from 1 March 2027, organized by a. Each participant's id is their name. */
    static ObjectNode weekly(String... guests) {
        ObjectNode event = json("""
                {'@type': 'Event', 'version': '2.0', 'uid': 'u', 'updated': '2027-01-01T12:00:00Z', 'title': 'Weekly',
                 'start': '2027-03-01T09:00:00', 'timeZone': 'Europe/Berlin', 'duration': 'PT1H',
                 'recurrenceRule': {'frequency': 'weekly', 'count': 4}, 'organizerCalendarAddress': 'mailto:a@example.com',
                 'participants': {'a': {'calendarAddress': 'mailto:a@example.com', 'roles': {'owner': true}}}}""");
        Stream.of(guests)
                .forEach(name -> event.withObjectProperty("participants")
                        .putObject(name)
                        .put("calendarAddress", address(name).uri()));
        return event;
    }

    static ObjectNode patched(ObjectNode event, String patch) {
        return Patch.parse(json("{" + patch + "}")).applyTo(event, Patch.Dialect.JMAP);
    }

    ObjectNode event() {
        assertThat(events).hasSize(1);
        return events.get(0);
    }

    List<Post> edit(String patch) {
        return organize(patched(event(), patch));
    }

    /** Stores the organizer's next version, or null to destroy it. */
    List<Post> organize(ObjectNode after) {
        ObjectNode before = events.isEmpty() ? null : event();
        if (before != null && after != null && !Json.same(before, after)) {
            after.put("sequence", Math.max(Revision.sequence(after), Revision.sequence(before) + 1));
        }
        store(after == null ? List.of() : List.of(after));
        return posts(origin.change(before, after, NOW, budget()));
    }

    List<Post> statusUpdate() {
        return events.isEmpty() ? List.of() : posts(origin.statusUpdate(event(), NOW));
    }

    private List<Post> posts(Optional<OrganizerChange> change) {
        origin = Json.MAPPER.readValue(Json.text(origin), OriginLedger.class);
        return change.map(each -> new Invitations(each, budget())).stream()
                .flatMap(invitations -> invitations.guests().stream()
                        .filter(to -> !to.equals(address))
                        .flatMap(to -> invitations.stepsFor(to).stream()
                                .map(step -> new Post(
                                        address,
                                        to,
                                        invitations.message(to, step).deepCopy()))))
                .toList();
    }

    /** Changes or, with null, destroys one of a guest's copies. */
    List<Post> answer(ObjectNode before, ObjectNode after) {
        store(Stream.concat(events.stream().filter(each -> !each.equals(before)), Stream.ofNullable(after))
                .toList());
        return Replies.of(before, after, Set.of(address), guest, NOW, budget()).stream()
                .map(reply ->
                        new Post(address, Authority.organizer(reply.message()).orElseThrow(), reply.message()))
                .toList();
    }

    /** {@code date} is null for the whole copy. */
    List<Post> answer(ObjectNode copy, String date, String status) {
        ObjectNode after = copy.deepCopy();
        new Timeline(copy, budget()).guest(address, date).ifPresent(self -> Edits.answer(after, date, self, status));
        return answer(copy, after);
    }

    static Delivery delivery(Post post, boolean isThisAndFuture) {
        return new Delivery(
                new Ticket(new Id("d"), null, null, post.to().uri()),
                new Sender(
                        "Someone",
                        post.from().email().orElseThrow(),
                        null,
                        List.of(post.from().uri())),
                post.to().uri(),
                post.message(),
                null,
                isThisAndFuture,
                false,
                new Id("p"));
    }

    Outcome receive(Post post) {
        return receive(delivery(post, false));
    }

    Outcome receive(Delivery delivery) {
        ItipMethod method = ItipMethod.of(delivery.message()).orElseThrow();
        if (!method.isFromOrganizer()) {
            FromGuest.Result result = FromGuest.apply(method, delivery, events, origin, budget());
            if (method == ItipMethod.REPLY && result.event() != null) {
                store(List.of(result.event()));
            }
            return result.outcome();
        }
        GuestLedger working = Json.MAPPER.readValue(Json.text(guest), GuestLedger.class);
        GuestCopies copies = new GuestCopies(delivery, List.of(address), events, working, budget());
        Outcome outcome = copies.apply(method);
        if (outcome == Outcome.APPLIED) {
            guest = working;
            store(copies.events());
        }
        return outcome;
    }

    void receiveAll(List<Post> posts) {
        posts.stream().filter(post -> post.to().equals(address)).forEach(this::receive);
    }

    private void store(List<ObjectNode> all) {
        all.forEach(event ->
                assertThat(EventValidator.validate(event)).as("%s", event).isEmpty());
        events = all;
    }

    /** The occurrences in this account that the guest takes part in: start, title and their answer. */
    List<String> agendaOf(Party other) {
        List<String> agenda = new ArrayList<>();
        for (ObjectNode event : events) {
            Series series = Series.of(event);
            series.occurrences(null, Instant.parse("2028-01-01T00:00:00Z"), Zone.UTC, budget())
                    .forEachRemaining(occurrence -> {
                        ObjectNode instance = series.instance(occurrence);
                        new Timeline(instance, budget())
                                .answer(other.address, null)
                                .ifPresent(answer -> agenda.add("%s %s %s"
                                        .formatted(
                                                DateTimes.format(occurrence.start())
                                                        .substring(5, 16),
                                                instance.path("title").asString(""),
                                                answer)));
                    });
        }
        return agenda.stream().sorted().toList();
    }
}
