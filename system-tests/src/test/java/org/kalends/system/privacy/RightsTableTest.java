package org.kalends.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.privacy.Seat.outcome;
import static org.kalends.system.privacy.SharedCalendar.guest;
import static org.kalends.system.privacy.SharedCalendar.host;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.kalends.contracts.directory.Right;
import org.kalends.system.harness.Kind;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** What each right lets a sharee do to an event or a task of each privacy (draft-26 sections 4, 5.7 and 5.9). */
@ParameterizedClass
@EnumSource(Kind.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RightsTableTest {
    private static final List<String> OPERATIONS = List.of(
            "get",
            "search",
            "copy",
            "newOwn",
            "newOther",
            "editOwn",
            "editNone",
            "editOther",
            "perUser",
            "reply",
            "dropOwn",
            "dropOther");

    /**
     * The columns are the OPERATIONS. Own, None and Other say who is the event's owner. ok: done. times: only the times
     * show. none: no match. no: forbidden. gone: notFound. bad: invalidProperties. acct: the account is not found.
     */
    private static final String TABLE = """
            -                          public  acct  acct acct acct acct acct acct acct acct acct acct acct
            READ_FREE_BUSY             public  acct  acct acct acct acct acct acct acct acct acct acct acct
            READ_FREE_BUSY             private acct  acct acct acct acct acct acct acct acct acct acct acct
            READ_FREE_BUSY             secret  acct  acct acct acct acct acct acct acct acct acct acct acct
            READ_ITEMS                 public  ok    ok   ok   no   no   no   no   no   no   no   no   no
            READ_ITEMS                 private times none no   no   no   no   no   no   no   no   no   no
            READ_ITEMS                 secret  gone  none gone no   no   gone gone gone gone gone gone gone
            READ_ITEMS+WRITE_OWN       public  ok    ok   ok   ok   no   ok   ok   no   no   no   ok   no
            READ_ITEMS+WRITE_OWN       private times none no   bad  no   no   no   no   no   no   no   no
            READ_ITEMS+WRITE_OWN       secret  gone  none gone bad  no   gone gone gone gone gone gone gone
            READ_ITEMS+UPDATE_PRIVATE  public  ok    ok   ok   no   no   no   no   no   ok   no   no   no
            READ_ITEMS+UPDATE_PRIVATE  private times none no   no   no   no   no   no   no   no   no   no
            READ_ITEMS+UPDATE_PRIVATE  secret  gone  none gone no   no   gone gone gone gone gone gone gone
            READ_ITEMS+RSVP            public  ok    ok   ok   no   no   no   no   no   no   ok   no   no
            READ_ITEMS+RSVP            private times none no   no   no   no   no   no   no   no   no   no
            READ_ITEMS+RSVP            secret  gone  none gone no   no   gone gone gone gone gone gone gone
            READ_ITEMS+WRITE_ALL       public  ok    ok   ok   ok   ok   ok   ok   ok   ok   ok   ok   ok
            READ_ITEMS+WRITE_ALL       private times none no   bad  bad  no   no   no   no   no   no   no
            READ_ITEMS+WRITE_ALL       secret  gone  none gone bad  bad  gone gone gone gone gone gone gone
            READ_ITEMS+SHARE           public  ok    ok   ok   no   no   no   no   no   no   no   no   no
            READ_ITEMS+SHARE           private times none no   no   no   no   no   no   no   no   no   no
            READ_ITEMS+SHARE           secret  gone  none gone no   no   gone gone gone gone gone gone gone
            READ_ITEMS+DELETE          public  ok    ok   ok   no   no   no   no   no   no   no   no   no
            READ_ITEMS+DELETE          private times none no   no   no   no   no   no   no   no   no   no
            READ_ITEMS+DELETE          secret  gone  none gone no   no   gone gone gone gone gone gone gone
            WRITE_ALL                  public  gone  none gone ok   ok   gone gone gone gone gone gone gone
            WRITE_ALL                  private gone  none gone bad  bad  gone gone gone gone gone gone gone
            WRITE_ALL                  secret  gone  none gone bad  bad  gone gone gone gone gone gone gone
            """;

    private static final Map<String, String> SHORT = Map.of(
            "forbidden",
            "no",
            "notFound",
            "gone",
            "invalidProperties",
            "bad",
            "accountNotFound",
            "acct",
            "fromAccountNotFound",
            "acct");

    @Parameter
    Kind kind;

    private Seat owner;
    private Seat sharee;
    private String calendar;
    private String shareesOwn;

    @BeforeParameterizedClassInvocation
    void takeSeats() {
        User user = TestSystem.shared().newUser();
        owner = new Seat(user, user.id(), kind);
        sharee = new Seat(TestSystem.shared().newUser(), user.id(), kind);
        calendar = owner.newCalendar();
        shareesOwn = kind.firstCollection(sharee.user());
    }

    static Stream<String> rows() {
        return TABLE.lines().map(row -> row.replaceAll(" +", " "));
    }

    @ParameterizedTest
    @MethodSource("rows")
    void eachOperationEndsAsTheTableSays(String row) {
        List<String> cells = List.of(row.split(" ", -1));
        owner.share(calendar, Map.of(sharee.user().id(), rights(cells.get(0))));
        String none = "'title': 'Dentist', 'privacy': '" + cells.get(1) + "'";
        String own = none + ", 'participants': {'s': " + host(sharee) + "}";
        String other = none + ", 'participants': {'o': " + host(owner) + ", 's': " + guest(sharee) + "}";
        String ownId = owner.create(calendar, own);
        String otherId = owner.create(calendar, other);

        List<String> outcomes = List.of(
                get(otherId),
                search(otherId),
                outcome(Seat.own(sharee.user())
                        .attempt(
                                kind.item() + "/copy",
                                "'fromAccountId': '%s', 'create': {'k': {'id': '%s', %s}}",
                                owner.accountId(),
                                otherId,
                                kind.filedIn(List.of(shareesOwn)))),
                outcome(sharee.tryCreate(calendar, own)),
                outcome(sharee.tryCreate(calendar, other)),
                outcome(sharee.tryUpdate(ownId, "'title': 'Moved'")),
                outcome(sharee.tryUpdate(owner.create(calendar, none), "'title': 'Moved'")),
                outcome(sharee.tryUpdate(otherId, "'title': 'Moved'")),
                outcome(sharee.tryUpdate(otherId, "'color': 'red'")),
                outcome(sharee.tryUpdate(otherId, "'participants/s/participationStatus': 'accepted'")),
                outcome(sharee.tryDestroy(ownId)),
                outcome(sharee.tryDestroy(otherId)));

        assertThat(labelled(outcomes)).isEqualTo(labelled(cells.subList(2, cells.size())));
    }

    private static Set<Right> rights(String cell) {
        Set<Right> rights = Stream.of(cell.split("\\+", -1))
                .filter(name -> !name.equals("-"))
                .map(Right::valueOf)
                .collect(Collectors.toCollection(HashSet::new));
        if (rights.contains(Right.WRITE_ALL)) {
            rights.addAll(Set.of(Right.WRITE_OWN, Right.UPDATE_PRIVATE, Right.RSVP));
        }
        return rights;
    }

    private String get(String id) {
        JsonNode response = sharee.attempt(kind.item() + "/get", "'ids': ['%s']", id);
        JsonNode event = response.at("/list/0");
        if (event.isMissingNode()) {
            return response.path("type").asString("gone");
        }
        return event.has("title") || event.has("participants") ? "ok" : "times";
    }

    private String search(String id) {
        JsonNode response = sharee.attempt(kind.item() + "/query", "'filter': {'text': 'dentist'}");
        return Seat.texts(response.path("ids")).contains(id)
                ? "ok"
                : response.path("type").asString("none");
    }

    private static List<String> labelled(List<String> outcomes) {
        return IntStream.range(0, outcomes.size())
                .mapToObj(i -> OPERATIONS.get(i) + "=" + SHORT.getOrDefault(outcomes.get(i), outcomes.get(i)))
                .toList();
    }
}
