package org.kalends.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.privacy.Seat.outcome;
import static org.kalends.system.privacy.SharingModel.secretsIn;

import java.util.ArrayList;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.contracts.directory.Right;
import org.kalends.json.Json;
import org.kalends.system.harness.Kind;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import org.kalends.system.privacy.SharingModel.Calendar;
import org.kalends.system.privacy.SharingModel.Event;
import tools.jackson.databind.JsonNode;

/** Random writes, shares, revokes, moves and privacy changes among four users, of whom two share calendars or task lists. */
class SharingModelTest {
    private static final int STEPS = 115;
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
    private Kind kind;

    @ParameterizedTest
    @CsvSource({"EVENTS, 1", "EVENTS, 2", "TASKS, 3", "TASKS, 4"})
    void everyCopyEqualsItsGetAndNothingLeaks(Kind kind, long seed) {
        this.kind = kind;
        random = new Random(seed);
        for (User owner : owners) {
            for (int i = 0; i < 3; i++) {
                model.calendars.add(new Calendar(ownerOf(owner.id()).newCalendar(), owner.id(), new HashMap<>()));
            }
            for (User user : users) {
                Seat seat = new Seat(user, owner.id(), kind);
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
        JsonNode all = seat.attempt(kind.item() + "/get", "");
        if (!model.opens(seat.user().id(), seat.accountId())) {
            assertThat(outcome(all)).isEqualTo("accountNotFound");
            return;
        }
        assertThat(secretsIn(all)).isEqualTo(model.visible(seat.user().id(), seat.accountId()));
        assertThat(copy.sync(1 + random.nextInt(8)).values())
                .containsExactlyInAnyOrderElementsOf(all.path("list").values());
        inspect(seat, seat.call(kind.item() + "Notification/get", ""));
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
        int action = random.nextInt(20);
        if (action < 4 || model.events.isEmpty()) {
            create();
        } else if (action < 6) {
            share();
        } else if (action < 7) {
            changeGroup();
        } else {
            change(action, any(model.events));
        }
    }

    private void share() {
        Calendar calendar = any(model.calendars);
        User user = any(users);
        calendar.grants().put(user.id().equals(calendar.accountId()) ? model.groupId : user.id(), any(GRANTS));
        ownerOf(calendar.accountId()).share(calendar.id(), calendar.grants());
        if (!Set.of(Right.READ_FREE_BUSY).containsAll(model.rights(user.id(), calendar))) {
            new Seat(user, calendar.accountId(), kind).updateCalendar(calendar.id(), "'isSubscribed': true");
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
                ? new Seat(user, calendar.accountId(), kind)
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

    private void change(int action, Event event) {
        Seat owner = ownerOf(event.accountId);
        Seat seat = new Seat(any(users), event.accountId, kind);
        String userId = seat.user().id();
        String marker = model.marker();
        boolean mayWrite = model.may(userId, Right.WRITE_ALL, event);
        switch (action) {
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
                List<String> ids = new ArrayList<>();
                for (int i = kind.filesInMany() ? random.nextInt(2) : 1; i < 2; i++) {
                    Calendar calendar = any(model.calendarsOf(event.accountId));
                    event.calendars.add(calendar);
                    ids.add(calendar.id());
                }
                owner.update(event.id, "%s, 'title': '%s'".formatted(kind.filedIn(ids), marker));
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
        return new Seat(
                owners.stream()
                        .filter(user -> user.id().equals(accountId))
                        .findFirst()
                        .orElseThrow(),
                accountId,
                kind);
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
