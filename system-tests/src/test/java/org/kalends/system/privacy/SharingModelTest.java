package org.kalends.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.kalends.system.privacy.Seat.outcome;
import static org.kalends.system.privacy.SharingModel.secretsIn;

import java.time.Duration;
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
import org.junit.jupiter.params.provider.EnumSource;
import org.kalends.contracts.directory.Right;
import org.kalends.json.Json;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Kind;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import org.kalends.system.privacy.SharingModel.Calendar;
import org.kalends.system.privacy.SharingModel.Event;
import tools.jackson.databind.JsonNode;

/**
 * Random writes, shares, revokes, moves and privacy changes among four users, of whom two share calendars or task lists.
 * What each then sees is checked over JMAP and over CalDAV.
 */
class SharingModelTest {
    private static final int STEPS = 115;
    private static final int STEPS_A_DAV_CHECK = 8;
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
    private final List<DavWatch> watches = new ArrayList<>();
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
                model.calendarsOf(owner.id()).forEach(calendar -> watches.add(new DavWatch(model, seat, calendar)));
            }
        }
        IntStream.range(0, 16).forEach(i -> share());
        watches.stream().filter(DavWatch::isReadable).forEach(this::checkKeptToken);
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
            if (step % STEPS_A_DAV_CHECK == STEPS_A_DAV_CHECK - 1 && !model.events.isEmpty()) {
                checkOverCalDav();
            }
        }
        copies.forEach(this::check);
        watches.forEach(this::checkKeptToken);
        users.forEach(user -> assertThat(everVisible.getOrDefault(new Seat(user, user.id(), kind), Set.of()))
                .containsAll(inbox(user)));
        assertThat(watches.stream()
                        .filter(SharingModelTest::isOfSharee)
                        .mapToInt(DavWatch::deltas)
                        .sum())
                .as("deltas that sharees applied over CalDAV")
                .isGreaterThan(2);
        assertThat(copies.entrySet().stream()
                        .filter(each ->
                                !each.getKey().user().id().equals(each.getKey().accountId()))
                        .mapToInt(each -> each.getValue().deltas())
                        .sum())
                .as("deltas that sharees applied")
                .isGreaterThan(20);
    }

    @ParameterizedTest
    @EnumSource
    void anInvitationInTheInboxHasNoHiddenGuestAndNoKeywordOfItsHost(Kind kind) {
        Seat host = new Seat(users.get(0), users.get(0).id(), kind);
        User guest = users.get(1);
        String title = model.marker();
        host.call(kind.item() + "/set", """
                'sendSchedulingMessages': true, 'create': {'k': {%s, 'start': '2027-03-01T09:00:00', 'title': '%s',
                'hideAttendees': true, 'keywords': {'%s': true}, 'participants': {'h': %s, 'g': %s,
                'o': {'name': '%s', 'calendarAddress': 'mailto:%s'}}}}""".formatted(
                        kind.filedIn(List.of(host.newCalendar())),
                        title,
                        model.marker(),
                        SharedCalendar.host(host),
                        SharedCalendar.guest(Seat.own(guest)),
                        model.marker(),
                        users.get(2).email()));
        assertThat(await().atMost(Duration.ofSeconds(60)).until(() -> inbox(guest), markers -> !markers.isEmpty()))
                .containsExactly(title);
    }

    private static Set<String> inbox(User user) {
        Dav dav = new Dav(user);
        return DavWatch.markersIn(
                dav.query(dav.home() + "inbox/", DavWatch.DATA, "").text());
    }

    private static boolean isOfSharee(DavWatch watch) {
        return !watch.seat.user().id().equals(watch.seat.accountId());
    }

    private void checkKeptToken(DavWatch watch) {
        watch.checkKeptToken(everVisible.get(watch.seat));
    }

    /** The clients at one of the event's calendars. Mostly those of sharees who may read it, if there are any. */
    private List<DavWatch> watchesOf(Event event) {
        List<DavWatch> all = watches.stream()
                .filter(watch -> event.calendars.contains(watch.calendar))
                .toList();
        List<DavWatch> readers = all.stream()
                .filter(watch -> isOfSharee(watch) && watch.isReadable())
                .toList();
        return readers.isEmpty() || random.nextInt(5) == 0 ? all : readers;
    }

    private void checkOverCalDav() {
        Event event = any(model.events);
        DavWatch watch = any(watchesOf(event));
        watch.checkHome();
        watch.checkListings();
        checkKeptToken(watch);
        watch.checkGet(event);
        watch.checkTextMatch(event, "SUMMARY", any(List.of(event.title, event.overrideTitle)));
        watch.checkTextMatch(event, "ATTENDEE", event.guest);
        watch.checkTextMatch(event, "CATEGORIES", event.keywords.get(event.hostId));
        if (watch.sees(event)) {
            List<JsonNode> before = asEveryoneHasIt(event);
            boolean isAccepted = watch.put(event, event.title);
            assertThat(isAccepted || !model.may(watch.seat.user().id(), Right.WRITE_ALL, event))
                    .as("whether a writer may write back what they read")
                    .isTrue();
            assertThat(asEveryoneHasIt(event)).isEqualTo(before);
        } else {
            watch.checkPutOver(event);
        }
    }

    /** With the states, which move with any change in the account. */
    private List<JsonNode> asEveryoneHasIt(Event event) {
        return users.stream()
                .map(user ->
                        new Seat(user, event.accountId, kind).attempt(kind.item() + "/get", "'ids': ['%s']", event.id))
                .toList();
    }

    /** A PUT schedules. It would invite a sharee who hosts the event, and the model knows no copy in their account. */
    private void retitleOverCalDav(Event event, String marker) {
        DavWatch watch = any(watchesOf(event));
        String userId = watch.seat.user().id();
        if (!watch.sees(event)) {
            watch.checkPutOver(event);
        } else if (event.hostId.equals(event.accountId)
                && model.markers(userId, event).contains(event.title)) {
            boolean mayWrite = model.may(userId, Right.WRITE_ALL, event);
            assertThat(watch.put(event, marker))
                    .as("whether the new title is accepted")
                    .isEqualTo(mayWrite);
            if (mayWrite) {
                event.title = marker;
            }
        }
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
        event.uid = model.marker();
        event.movedTo = model.freeSlot();
        event.title = model.marker();
        event.overrideTitle = model.marker();
        event.guest = model.marker();
        event.keywords.put(event.hostId, model.marker());
        event.id = seat.create(calendar.id(), """
                'uid': '%s', 'title': '%s', 'privacy': '%s', 'hideAttendees': %s, 'keywords': {'%s': true}, %s,
                'participants': {'h': %s, 'g': {'name': '%s', 'calendarAddress': 'mailto:guest@example.org'}},
                'recurrenceOverrides': {'%s': {'title': '%s'%s}}""".formatted(
                        event.uid,
                        event.title,
                        event.privacy,
                        event.hidesAttendees,
                        event.keywords.get(event.hostId),
                        SharedCalendar.WEEKLY,
                        SharedCalendar.host(seat),
                        event.guest,
                        SharedCalendar.SECOND_DATE,
                        event.overrideTitle,
                        kind == Kind.EVENTS ? ", 'start': '" + event.movedTo + ":00'" : ""));
        model.events.add(event);
    }

    private void change(int action, Event event) {
        Seat owner = ownerOf(event.accountId);
        Seat seat = new Seat(any(users), event.accountId, kind);
        String userId = seat.user().id();
        String marker = model.marker();
        boolean mayWrite = model.may(userId, Right.WRITE_ALL, event);
        switch (action) {
            case 7 -> retitleOverCalDav(event, marker);
            case 8, 9 ->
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
