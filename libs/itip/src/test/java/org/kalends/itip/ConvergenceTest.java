package org.kalends.itip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.itip.Party.Post;
import tools.jackson.databind.node.ObjectNode;

/** Random edits and replies, each delivered twice and out of order. */
class ConvergenceTest {
    private static final List<String> DAYS = List.of("01", "08", "15", "22", "03");
    private static final List<String> ANSWERS = List.of("accepted", "declined", "tentative");

    private final Party organizer = new Party("a");
    private final List<Party> guests = List.of(new Party("b"), new Party("c"), new Party("d"));
    private final List<Post> inFlight = new ArrayList<>();
    private final List<String> story = new ArrayList<>();
    private Random random;
    private boolean byMail;

    static IntStream seeds() {
        return IntStream.range(0, 100 * Integer.getInteger("effort", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyGuestEndsWithWhatTheOrganizerHas(int seed) {
        random = new Random(seed * 7919L);
        byMail = seed % 4 == 0;
        send("create", organizer.organize(Party.weekly("b", "c")));
        for (int step = 0; step < 30; step++) {
            switch (random.nextInt(8)) {
                case 0, 1, 2 -> edit();
                case 3, 4, 5 -> answer(any(guests));
                case 6 -> send("status update", byMail ? List.of() : organizer.statusUpdate());
                default -> deliver(inFlight.size() / 2);
            }
            deliver(random.nextInt(6));
        }
        deliver(inFlight.size());

        for (Party guest : guests) {
            assertThat(guest.agendaOf(guest))
                    .as("%s after%n%s", guest.address, String.join("\n", story))
                    .isEqualTo(organizer.agendaOf(guest));
        }
    }

    private void edit() {
        if (organizer.events.isEmpty() || random.nextInt(25) == 0) {
            send("create or destroy", organizer.organize(organizer.events.isEmpty() ? Party.weekly("c", "d") : null));
            return;
        }
        ObjectNode event = organizer.event().deepCopy();
        Timeline before = new Timeline(organizer.event(), Party.budget());
        String date = date(event);
        Party guest = any(guests);
        String name = Party.name(guest.address);
        ObjectNode instance = before.occurs(date) ? before.instance(date).deepCopy() : null;
        int kind = random.nextInt(instance == null ? 7 : 12);
        switch (kind) {
            case 0 -> event.put("title", "T" + story.size());
            case 1 -> event.put("duration", "PT" + (1 + random.nextInt(3)) + "H");
            case 2 -> toggle(event, name);
            case 3 -> event.withObjectProperty("recurrenceOverrides").putObject(date);
            case 4 ->
                before.guest(guest.address, null).ifPresent(each -> Edits.answer(event, null, each, "needs-action"));
            case 5 -> event.put("hideAttendees", random.nextBoolean());
            case 6 -> event.put("status", random.nextInt(4) == 0 ? "cancelled" : "confirmed");
            case 7 -> Edits.remove(event, date, before.generates(date));
            case 8 -> Edits.override(event, date, instance.put("title", "T" + story.size()));
            case 9 ->
                Edits.override(
                        event,
                        date,
                        instance.put("start", date.substring(0, 11) + (10 + random.nextInt(8)) + ":00:00"));
            default -> Edits.override(event, date, toggle(instance, name));
        }
        GuestList.complete(organizer.event(), event, Map.of());
        send(
                "edit " + kind + " " + name + " " + date + " " + event.path("recurrenceOverrides"),
                organizer.organize(event));
    }

    private static ObjectNode toggle(ObjectNode event, String name) {
        ObjectNode participants = event.withObjectProperty("participants");
        if (participants.remove(name) == null) {
            participants
                    .putObject(name)
                    .put("calendarAddress", Party.address(name).uri());
        }
        return event;
    }

    private void answer(Party guest) {
        if (!guest.events.isEmpty()) {
            ObjectNode copy = any(guest.events);
            String date = copy.has("recurrenceRule") && random.nextBoolean() ? date(copy) : null;
            String status = any(ANSWERS);
            send(
                    Party.name(guest.address) + " " + status + " " + date + " at " + copy.path("sequence"),
                    guest.answer(copy, date, status));
        }
    }

    private String date(ObjectNode event) {
        return "2027-03-" + any(DAYS) + event.path("start").asString().substring(10);
    }

    private void send(String what, List<Post> posts) {
        story.add(what + " -> "
                + posts.stream()
                        .map(post -> post.summary() + " #" + post.message().path("sequence"))
                        .toList());
        for (Post post : posts) {
            Post sent = byMail ? post.throughICalendar() : post;
            inFlight.addAll(List.of(sent, sent));
        }
    }

    private void deliver(int howMany) {
        for (int i = 0; i < howMany && !inFlight.isEmpty(); i++) {
            Post post = inFlight.remove(random.nextInt(inFlight.size()));
            Party to = guests.stream()
                    .filter(guest -> guest.address.equals(post.to()))
                    .findFirst()
                    .orElse(organizer);
            if (to.receive(post) == Outcome.APPLIED) {
                story.add("  " + post.summary() + " #" + post.message().path("sequence") + " from "
                        + Party.name(post.from()));
            }
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
