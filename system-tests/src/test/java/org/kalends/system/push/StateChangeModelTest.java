package org.kalends.system.push;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kalends.contracts.DataType;
import org.kalends.json.Json;
import org.kalends.system.harness.EventSource;
import org.kalends.system.harness.Seeds;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Random changes to a shared account. After each, every state that /get now gives anew in a user's Session, also in an account that has just joined it, must reach
 * their stream, and nothing may reach it that /get never gave them there.
 */
class StateChangeModelTest extends Pushing {
    private static final List<String> RIGHTS = List.of(
            "null",
            "{'mayReadFreeBusy': true}",
            "{'mayReadItems': true}",
            "{'mayReadItems': true, 'mayUpdatePrivate': true}",
            "{'mayReadItems': true, 'mayWriteAll': true, 'mayWriteOwn': true, 'mayUpdatePrivate': true, 'mayRSVP': true, 'mayShare': true}");

    private final List<User> users = Stream.generate(SYSTEM::newUser).limit(4).toList();
    private final User owner = users.get(0);
    private final String group = SYSTEM.admin("/admin/principals")
            .json(
                    "{'type': 'group', 'name': 'Team', 'members': ['%s']}",
                    users.get(1).id())
            .post()
            .json()
            .path("id")
            .asString();
    private final List<String> calendars = new ArrayList<>();
    private final List<String> events = new ArrayList<>(List.of("none"));
    private final String taskList = owner.create("TaskList", "{'name': 'Shared'}");
    private Random random;

    private record Place(String accountId, String type) {}

    @ParameterizedTest
    @MethodSource(Seeds.BY_EFFORT)
    void eachStreamFollowsWhatGetGives(long seed) {
        random = new Random(seed);
        IntStream.range(0, 3).forEach(i -> calendars.add(owner.create("Calendar", "{'name': 'Shared'}")));
        for (User sharee : users.subList(1, 3)) {
            share(calendars.get(0), sharee.id(), RIGHTS.get(4));
            set(sharee, "Calendar", "'update': {'%s': {'isSubscribed': true}}", calendars.get(0));
        }
        List<Listener> listeners = users.stream().map(Listener::new).toList();
        try {
            for (int step = 0; step < Integer.getInteger("kalends.steps", 50); step++) {
                String done = "step " + step + ", " + change();
                listeners.forEach(listener -> listener.follow(done));
            }
        } finally {
            listeners.forEach(listener -> listener.stream.close());
        }
    }

    @Test
    void aUserWhoBecomesASubscriberInAnyWayHearsOfEveryType() {
        User sharee = users.get(1);
        String calendar = owner.defaultCalendarId();
        String list = "'update': {'%s': {'shareWith': {'%s': {'mayReadItems': true}}, 'name': '%s'}}";
        Listener listener = new Listener(sharee);
        try {
            listener.follow(share(calendar, sharee.id(), RIGHTS.get(2)));
            listener.follow(set(sharee, "Calendar", "'update': {'%s': {'isSubscribed': true}}", calendar));
            for (String holder : List.of(sharee.id(), group)) {
                listener.follow(share(calendar, sharee.id(), "null"));
                listener.follow(patch(group, "{'members': %s}", "[]"));
                listener.follow(set(owner, "TaskList", list, taskList, sharee.id(), holder));
                listener.follow(setIn(
                        sharee,
                        sharee.id(),
                        "AssigneeIdentity",
                        "'create': {'i': {'name': '%s', 'sendTo': {'imip': 'mailto:%s'}}}",
                        holder,
                        sharee.email()));
                listener.follow(share(calendar, holder, RIGHTS.get(2)));
                listener.follow(patch(group, "{'members': ['%s']}", sharee.id()));
                assertThat(listener.before).containsKey(new Place(owner.id(), "Task"));
                assertThat(sharee.session().path("accounts").has(owner.id())).isTrue();
            }
        } finally {
            listener.stream.close();
        }
    }

    /** Many are refused for lack of rights, and must then push nothing. */
    private String change() {
        User user = pick(users);
        User sharee = pick(users.subList(1, users.size()));
        String calendar = pick(calendars);
        String unique = "n" + random.nextInt(1_000_000);
        return switch (random.nextInt(23)) {
            case 0, 1, 2 -> share(calendar, random.nextInt(3) == 0 ? group : sharee.id(), pick(RIGHTS));
            case 3, 4 ->
                set(sharee, "Calendar", "'update': {'%s': {'isSubscribed': %s}}", calendar, random.nextInt(4) > 0);
            case 5 -> set(user, "Calendar", "'update': {'%s': {'name': '%s'}}", calendar, unique);
            case 6, 7, 8 ->
                set(
                        random.nextBoolean() ? owner : user,
                        EVENT,
                        "'create': {'new': {'calendarIds': {'%s': true}, 'start': '2027-03-01T09:00:00', 'privacy': '%s'}}",
                        calendar,
                        pick(List.of("public", "public", "private", "secret")));
            case 9 ->
                set(
                        user,
                        EVENT,
                        "'update': {'%s': %s}",
                        pick(events),
                        pick(List.of(
                                "{'title': '" + unique + "'}",
                                "{'keywords': {'" + unique + "': true}}",
                                "{'privacy': 'secret'}",
                                "{'calendarIds': {'" + calendar + "': true}}")));
            case 10 -> set(user, EVENT, "'destroy': ['%s']", pick(events));
            case 11 -> set(user, "CalendarFeed", "'create': {'feed': {'calendarId': '%s'}}", calendar);
            case 12 ->
                setIn(
                        user,
                        user.id(),
                        "ParticipantIdentity",
                        "'create': {'i': {'name': '%s', 'calendarAddress': 'mailto:%s'}}",
                        unique,
                        user.email());
            case 13 -> patch(group, "{'members': %s}", some());
            case 14 -> patch(owner.id(), "{'delegates': %s}", some());
            case 15 -> patch(user.id(), "{'aliases': ['%s@example.com']}", UUID.randomUUID());
            case 16 -> dismiss(user);
            case 17, 18 ->
                set(
                        owner,
                        "TaskList",
                        "'update': {'%s': {'shareWith': {'%s': {'mayReadItems': true}}}}",
                        taskList,
                        random.nextInt(3) == 0 ? group : sharee.id());
            case 19, 20 ->
                set(sharee, "TaskList", "'update': {'%s': {'isSubscribed': %s}}", taskList, random.nextInt(4) > 0);
            case 21 -> set(owner, "Task", "'create': {'task': {'taskListId': '%s'}}", taskList);
            default -> {
                calendars.set(calendars.indexOf(calendar), owner.create("Calendar", "{'name': 'Next'}"));
                yield set(owner, "Calendar", "'destroy': ['%s'], 'onDestroyRemoveEvents': true", calendar);
            }
        };
    }

    private String share(String calendar, String principalId, String rights) {
        ObjectNode shareWith = Json.object();
        owner.call("Calendar/get", "{'ids': ['%s']}", calendar)
                .at("/list/0/shareWith")
                .forEachEntry(shareWith::set);
        shareWith.set(principalId, Terse.json(rights));
        return set(owner, "Calendar", "'update': {'%s': {'shareWith': %s}}", calendar, shareWith.removeNulls());
    }

    private String dismiss(User user) {
        String type = pick(List.of("ShareNotification", "CalendarEventNotification"));
        String accountId = type.equals("ShareNotification") ? user.id() : owner.id();
        user.request(
                "[['%s/query', {'accountId': '%s'}, 'q'], ['%s/set', {'accountId': '%s', '#destroy': {'resultOf': 'q', 'name': '%s/query', 'path': '/ids'}}, 's']]",
                type, accountId, type, accountId, type);
        return "dismiss " + type;
    }

    private String set(User user, String type, String arguments, Object... values) {
        return setIn(user, owner.id(), type, arguments, values);
    }

    private String setIn(User user, String accountId, String type, String arguments, Object... values) {
        JsonNode call =
                Terse.json("['" + type + "/set', {'accountId': '" + accountId + "', " + arguments + "}, 's']", values);
        user.request(Json.array().add(call))
                .at("/methodResponses/0/1/created/new/id")
                .stringValueOpt()
                .ifPresent(events::add);
        return "user " + users.indexOf(user) + " " + call;
    }

    private static String patch(String principalId, String patch, Object value) {
        administer(principalId, patch, value);
        return patch;
    }

    private String some() {
        return Json.text(users.stream()
                .skip(1)
                .filter(unused -> random.nextBoolean())
                .map(User::id)
                .toList());
    }

    private <T> T pick(List<T> from) {
        return from.get(random.nextInt(from.size()));
    }

    private final class Listener {
        private final User user;
        private final EventSource stream;
        private final Set<Map.Entry<Place, String>> given = new HashSet<>();
        private final Map<Place, String> before;

        Listener(User user) {
            this.user = user;
            this.stream = EventSource.of(user, "*");
            this.before = states();
        }

        void follow(String done) {
            Map<Place, String> now = states();
            Map<Place, String> due = new HashMap<>(now);
            due.entrySet().removeAll(before.entrySet());
            Set<Place> changed = Set.copyOf(due.keySet());
            before.putAll(now);
            String about = "for user " + users.indexOf(user) + " after " + done;
            while (!due.isEmpty()) {
                AtomicReference<JsonNode> pushed = new AtomicReference<>();
                assertThatCode(() -> pushed.set(stream.next().data()))
                        .as("%s %s", due, about)
                        .doesNotThrowAnyException();
                pushed.get()
                        .path("changed")
                        .forEachEntry((accountId, types) -> types.forEachEntry((type, state) -> {
                            Place place = new Place(accountId, type);
                            // A change of several transactions passes through states that nobody asked for.
                            assertThat(changed.contains(place) || given.contains(Map.entry(place, state.asString())))
                                    .as("%s is due %s", place, about)
                                    .isTrue();
                            due.remove(place, state.asString());
                        }));
            }
        }

        private Map<Place, String> states() {
            ArrayNode calls = Json.array();
            for (String accountId : user.session().path("accounts").propertyNames()) {
                Stream.of(DataType.values())
                        .forEach(type -> calls.add(Terse.json(
                                "['%s/get', {'accountId': '%s', 'ids': []}, '%s']",
                                type.typeName(), accountId, type.typeName())));
            }
            Map<Place, String> states = new HashMap<>();
            for (JsonNode response : user.request(calls).path("methodResponses")) {
                response.at("/1/state")
                        .stringValueOpt()
                        .ifPresent(state -> states.put(
                                new Place(
                                        response.at("/1/accountId").asString(),
                                        response.path(2).asString()),
                                state));
            }
            given.addAll(Map.copyOf(states).entrySet());
            return states;
        }
    }
}
