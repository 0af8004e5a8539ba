package org.kalends.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.privacy.Seat.outcome;
import static org.kalends.system.privacy.SharingModel.secretsIn;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.directory.Right;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import org.kalends.system.privacy.SharingModel.Calendar;
import org.kalends.system.privacy.SharingModel.Event;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Random writes, shares, revokes, moves and privacy changes among four users, of whom two share calendars. */
class SharingModelTest {
    private static final int STEPS = 150;
    private static final List<String> PRIVACIES = List.of("public", "public", "public", "private", "secret");
    private static final List<Set<Right>> GRANTS = List.of(
            Set.of(),
            Set.of(Right.READ_FREE_BUSY),
            Set.of(Right.RSVP),
            SharedCalendar.READER,
            SharedCalendar.reading(Right.UPDATE_PRIVATE),
            SharedCalendar.WRITER,
            SharedCalendar.WRITER);

    private final TestSystem system = TestSystem.shared();
    private final List<User> users = Stream.generate(system::newUser).limit(4).toList();
    private final List<User> owners = users.subList(0, 2);
    private final SharingModel model = new SharingModel(system.admin("/admin/principals")
            .json(Terse.json("{'type': 'group', 'name': 'Team'}"))
            .post()
            .expect(201)
            .json()
            .path("id")
            .asString());
    private final Map<Seat, SyncedCopy> copies = new LinkedHashMap<>();
    private final Map<Seat, Set<String>> everVisible = new HashMap<>();
    private final Map<Seat, List<Set<Right>>> views = new HashMap<>();
    private Random random;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void everyCopyEqualsItsGetAndNothingLeaks(long seed) {
        random = new Random(seed);
        for (User owner : owners) {
            for (int i = 0; i < 3; i++) {
                model.calendars.add(new Calendar(Seat.own(owner).newCalendar(), owner.id(), new HashMap<>()));
            }
            for (User user : users) {
                Seat seat = new Seat(user, owner.id());
                everVisible.put(seat, new HashSet<>());
                copies.put(seat, new SyncedCopy(seat, response -> inspect(seat, response)));
            }
        }
        IntStream.range(0, 16).forEach(i -> share());
        for (int step = 0; step < STEPS; step++) {
            act();
            copies.forEach((seat, copy) -> {
                everVisible.get(seat).addAll(model.visible(seat.user().id(), seat.accountId()));
                List<Set<Right>> view = model.view(seat.user().id(), seat.accountId());
                if (!view.equals(views.put(seat, view))) {
                    copy.rightsChanged();
                }
                if (random.nextInt(5) == 0) {
                    check(seat, copy);
                }
            });
        }
        copies.forEach(this::check);
        assertThat(copies.entrySet().stream()
                        .filter(each ->
                                !each.getKey().user().id().equals(each.getKey().accountId()))
                        .mapToInt(each -> each.getValue().deltas())
                        .sum())
                .as("deltas that sharees applied")
                .isGreaterThan(20);
    }

    private void check(Seat seat, SyncedCopy copy) {
        JsonNode all = seat.attempt("CalendarEvent/get", "");
        if (!model.opens(seat.user().id(), seat.accountId())) {
            assertThat(outcome(all)).isEqualTo("accountNotFound");
            return;
        }
        assertThat(secretsIn(all)).isEqualTo(model.visible(seat.user().id(), seat.accountId()));
        assertThat(copy.sync(1 + random.nextInt(8)).values())
                .containsExactlyInAnyOrderElementsOf(all.path("list").values());
        inspect(seat, seat.call("CalendarEventNotification/get", ""));
        if (!model.events.isEmpty()) {
            Event event = any(model.events);
            String marker = any(List.of(
                    event.title,
                    event.overrideTitle,
                    event.guest,
                    event.keywords.getOrDefault(event.accountId, event.title)));
            assertThat(seat.query("'text': '" + marker + "'"))
                    .isEqualTo(secretsIn(all).contains(marker) ? List.of(event.id) : List.of());
        }
    }

    private void inspect(Seat seat, JsonNode response) {
        assertThat(everVisible.get(seat)).as("what may be in %s", response).containsAll(secretsIn(response));
    }

    private void act() {
        int kind = random.nextInt(20);
        if (kind < 4 || model.events.isEmpty()) {
            create();
        } else if (kind < 6) {
            share();
        } else if (kind < 7) {
            changeGroup();
        } else {
            change(kind, any(model.events));
        }
    }

    private void share() {
        Calendar calendar = any(model.calendars);
        User user = any(users);
        calendar.grants().put(user.id().equals(calendar.accountId()) ? model.groupId : user.id(), any(GRANTS));
        ownerOf(calendar.accountId()).share(calendar.id(), calendar.grants());
        if (!Set.of(Right.READ_FREE_BUSY).containsAll(model.rights(user.id(), calendar))) {
            new Seat(user, calendar.accountId()).updateCalendar(calendar.id(), "'isSubscribed': true");
        }
    }

    private void changeGroup() {
        String id = any(users).id();
        if (!model.members.remove(id)) {
            model.members.add(id);
        }
        system.admin("/admin/principals/" + model.groupId)
                .json(Json.MAPPER.valueToTree(Map.of("members", model.members)))
                .patch()
                .expect(200);
    }

    private void create() {
        Calendar calendar = any(model.calendars);
        User user = any(users);
        Seat seat = model.rights(user.id(), calendar).contains(Right.WRITE_ALL)
                ? new Seat(user, calendar.accountId())
                : ownerOf(calendar.accountId());
        Event event = new Event();
        event.accountId = calendar.accountId();
        event.hostId = seat.user().id();
        event.calendars.add(calendar);
        event.privacy = event.hostId.equals(event.accountId) ? any(PRIVACIES) : "public";
        event.hidesAttendees = random.nextInt(3) == 0;
        event.title = model.marker();
        event.overrideTitle = model.marker();
        event.guest = model.marker();
        event.keywords.put(event.hostId, model.marker());
        event.id = seat.create(calendar.id(), """
                'title': '%s', 'privacy': '%s', 'hideAttendees': %s, 'keywords': {'%s': true}, %s,
                'participants': {'h': %s, 'g': {'name': '%s', 'calendarAddress': 'mailto:guest@example.org'}},
                'recurrenceOverrides': {'%s': {'title': '%s'}}""".formatted(
                        event.title,
                        event.privacy,
                        event.hidesAttendees,
                        event.keywords.get(event.hostId),
                        SharedCalendar.WEEKLY,
                        SharedCalendar.host(seat),
                        event.guest,
                        SharedCalendar.SECOND_DATE,
                        event.overrideTitle));
        model.events.add(event);
    }

    private void change(int kind, Event event) {
        Seat owner = ownerOf(event.accountId);
        Seat seat = new Seat(any(users), event.accountId);
        String userId = seat.user().id();
        String marker = model.marker();
        boolean mayWrite = model.may(userId, Right.WRITE_ALL, event);
        switch (kind) {
            case 7, 8, 9 ->
                expect(
                        seat,
                        mayWrite,
                        seat.tryUpdate(event.id, "'title': '" + marker + "'"),
                        () -> event.title = marker);
            case 10 ->
                expect(
                        seat,
                        mayWrite,
                        seat.tryUpdate(SharedCalendar.secondOccurrence(event.id), "'title': '" + marker + "'"),
                        () -> event.overrideTitle = marker);
            case 11, 12, 13 ->
                expect(
                        seat,
                        model.may(userId, Right.UPDATE_PRIVATE, event),
                        seat.tryUpdate(event.id, "'keywords': {'" + marker + "': true}"),
                        () -> event.keywords.put(userId, marker));
            case 14 -> expect(seat, mayWrite, seat.tryDestroy(event.id), () -> model.events.remove(event));
            case 15, 16 -> {
                event.privacy = any(PRIVACIES);
                event.title = marker;
                owner.update(event.id, "'privacy': '%s', 'title': '%s'".formatted(event.privacy, marker));
            }
            case 17 -> {
                event.hidesAttendees = !event.hidesAttendees;
                owner.update(event.id, "'hideAttendees': " + event.hidesAttendees);
            }
            default -> {
                event.calendars.clear();
                event.title = marker;
                ObjectNode calendarIds = Json.object();
                for (int i = random.nextInt(2); i < 2; i++) {
                    Calendar calendar = any(model.calendarsOf(event.accountId));
                    event.calendars.add(calendar);
                    calendarIds.put(calendar.id(), true);
                }
                owner.update(event.id, "'calendarIds': %s, 'title': '%s'".formatted(calendarIds, marker));
            }
        }
    }

    private void expect(Seat seat, boolean isAllowed, JsonNode response, Runnable effect) {
        assertThat(outcome(response).equals("ok")).as("%s", response).isEqualTo(isAllowed);
        if (isAllowed) {
            effect.run();
        }
        // The keys are the ids that the user sent.
        Stream.of("updated", "notUpdated", "notDestroyed")
                .flatMap(name -> response.path(name).valueStream())
                .forEach(value -> inspect(seat, value));
    }

    private Seat ownerOf(String accountId) {
        return Seat.own(owners.stream()
                .filter(user -> user.id().equals(accountId))
                .findFirst()
                .orElseThrow());
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
