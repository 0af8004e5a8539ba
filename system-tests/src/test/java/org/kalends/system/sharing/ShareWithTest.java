package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.json.Json;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ShareWithTest extends SharedCalendar {
    @Test
    void aSharedCalendarIsUsableAtOnceAndTheOthersStayHidden() {
        share(sharee.id(), READ);

        assertThat(get(sharee, "Calendar").path("list").findValuesAsString("id"))
                .containsExactly(calendar);
        assertThat(held(seenBy(sharee).path("myRights"))).containsExactly("mayReadItems");
        String hidden = owner.defaultCalendarId();
        assertThat(type(set(sharee, "'update': {'%s': {'color': 'blue'}}", hidden)
                        .at("/notUpdated/" + hidden)))
                .isEqualTo("notFound");
        assertThat(type(set(sharee, "'destroy': ['%s']", hidden).at("/notDestroyed/" + hidden)))
                .isEqualTo("notFound");
    }

    @Test
    void aCalendarCanBeSharedAsItIsCreated() {
        String id = owner.create("Calendar", "{'name': 'New', 'shareWith': {'%s': %s}}", sharee.id(), READ);

        assertThat(seenBy(sharee, id).path("name").asString()).isEqualTo("New");
    }

    @Test
    void rightsThatAreLeftOutAreFalseUnlessWriteAllIncludesThem() {
        JsonNode rights = update(owner, "{'shareWith': {'%s': {'mayWriteAll': true}}}", sharee.id())
                .at("/shareWith/" + sharee.id());

        assertThat(rights).hasSize(8).isEqualTo(seenBy(sharee).path("myRights"));
        assertThat(held(rights)).containsExactly("mayWriteAll", "mayWriteOwn", "mayUpdatePrivate", "mayRSVP");
    }

    @Test
    void everyBadEntryIsNamed() {
        JsonNode error = refused(owner, """
                {'shareWith': {'%s': {'mayWriteAll': true, 'mayRSVP': false, 'mayFly': true, 'mayShare': 1},
                 '%s': {}, 'pnobody': {}, 'no id': {}, 'pother': true}}""", sharee.id(), owner.id());

        String at = "shareWith/" + sharee.id();
        assertThat(type(error)).isEqualTo("invalidProperties");
        assertThat(strings(error.path("properties")))
                .containsExactlyInAnyOrder(
                        at + "/mayRSVP",
                        at + "/mayFly",
                        at + "/mayShare",
                        "shareWith/" + owner.id(),
                        "shareWith/pnobody",
                        "shareWith/no id",
                        "shareWith/pother");
        assertNoAccess(sharee);
    }

    @Test
    void aCalendarTakesFiveHundredPrincipalsAtMost() {
        ObjectNode many = Json.object();
        IntStream.rangeClosed(0, 500).forEach(n -> many.putObject("p" + n));

        assertThat(refused(owner, "{'shareWith': %s}", many).path("description").asString())
                .contains("at most 500");
    }

    @Test
    void anAccountsSharesAreLimitedAndADestroyFreesThem() {
        String shared = "{'name': 'New', 'shareWith': {'" + group() + "': {}}}";
        try {
            system.restart(Service.CALENDAR_SERVICE, Map.of("kalends.limits.max-shares-in-account", "2"));
            share(sharee.id(), READ_AND_SHARE);

            JsonNode filled = set(owner, "'create': {'a': %s, 'b': %s}", shared, shared);

            assertThat(filled.path("created").propertyNames()).containsExactly("a");
            assertThat(type(filled.at("/notCreated/b"))).isEqualTo("overQuota");
            assertThat(type(refused(sharee, "{'shareWith/%s': {}}", group()))).isEqualTo("overQuota");
            assertThat(set(owner, "'create': {'b': %s}, 'destroy': [%s]", shared, filled.at("/created/a/id"))
                            .path("created"))
                    .hasSize(1);
        } finally {
            system.restore();
        }
    }

    @Test
    void aCalendarWithOnlyFreeBusyDoesNotExist() {
        share(sharee.id(), FREE_BUSY);
        assertNoAccess(sharee);

        share(owner.defaultCalendarId(), sharee.id(), READ);
        assertThat(strings(sharee.call("Calendar/get", "{'accountId': '%s', 'ids': ['%s']}", owner.id(), calendar)
                        .path("notFound")))
                .containsExactly(calendar);
        assertThat(type(refused(sharee, "{'isSubscribed': true}"))).isEqualTo("notFound");
    }

    @Test
    void aRevokedShareIsRefusedOnTheNextCall() {
        share(sharee.id(), READ);
        subscribe(sharee);

        update(owner, "{'shareWith/%s': null}", sharee.id());

        assertNoAccess(sharee);
        assertThat(seenBy(owner).path("shareWith").isNull()).isTrue();
    }

    @Test
    void onlyThoseWithMayShareSeeAndChangeShareWith() {
        share(sharee.id(), READ);
        assertThat(seenBy(sharee).path("shareWith").isNull()).isTrue();
        assertThat(Stream.of("{'shareWith': null}", "{'shareWith': {'%s': {}}}", "{'shareWith/%s/mayShare': true}")
                        .map(patch -> type(refused(sharee, patch, sharee.id()))))
                .containsOnly("forbidden");

        share(sharee.id(), READ_AND_SHARE);
        assertThat(seenBy(sharee).path("shareWith")).isEqualTo(seenBy(owner).path("shareWith"));
    }

    @Test
    void aShareeCanSendBackTheWholeCalendar() {
        share(sharee.id(), READ);

        update(sharee, "%s", seenBy(sharee).asObject().put("sortOrder", 3));

        assertThat(seenBy(sharee).path("sortOrder").asInt()).isEqualTo(3);
        assertThat(seenBy(owner).path("shareWith").propertyNames()).containsExactly(sharee.id());
    }

    @Test
    void nobodyGivesARightThatTheyLack() {
        User third = system.newUser();
        share(sharee.id(), READ_AND_SHARE);

        assertThat(type(refused(sharee, "{'shareWith/%s': %s}", third.id(), READ_AND_DELETE)))
                .isEqualTo("forbidden");
        assertThat(type(refused(sharee, "{'shareWith/%s/mayRSVP': true}", sharee.id())))
                .isEqualTo("forbidden");
        assertThat(type(refused(sharee, "{'shareWith/%s/mayWriteAll': true}", sharee.id())))
                .isEqualTo("forbidden");
        update(sharee, "{'shareWith/%s': %s}", third.id(), READ);

        assertThat(held(seenBy(third).path("myRights"))).containsExactly("mayReadItems");
    }

    @Test
    void aRightThatOneLacksMayBeLeftOrTakenAway() {
        User third = system.newUser();
        share(sharee.id(), READ_AND_SHARE);
        share(third.id(), "{'mayDelete': true, 'mayRSVP': true}");

        update(sharee, "{'shareWith/%s': %s}", third.id(), READ_AND_DELETE);

        assertThat(held(seenBy(third).path("myRights"))).containsExactly("mayReadItems", "mayDelete");
    }

    @Test
    void aShareeWithMayShareCanLeave() {
        share(sharee.id(), READ_AND_SHARE);

        update(sharee, "{'shareWith/%s': null}", sharee.id());

        assertNoAccess(sharee);
    }

    @Test
    void creatingDescribingAndChoosingTheDefaultAreTheOwners() {
        share(sharee.id(), "{'mayReadItems': true, 'mayWriteAll': true, 'mayShare': true, 'mayDelete': true}");

        assertThat(type(set(sharee, "'create': {'k': {'name': 'Mine'}}").at("/notCreated/k")))
                .isEqualTo("forbidden");
        assertThat(type(refused(sharee, "{'description': 'Mine'}"))).isEqualTo("forbidden");
        assertThat(set(sharee, "'onSuccessSetIsDefault': '%s'", calendar)
                        .path("updated")
                        .isNull())
                .isTrue();
        assertThat(seenBy(owner).path("isDefault").asBoolean()).isFalse();
    }

    @Test
    void destroyingNeedsMayDelete() {
        share(sharee.id(), "{'mayReadItems': true, 'mayWriteAll': true}");
        subscribe(sharee);
        assertThat(type(set(sharee, "'destroy': ['%s']", calendar).at("/notDestroyed/" + calendar)))
                .isEqualTo("forbidden");

        share(sharee.id(), READ_AND_DELETE);
        assertThat(strings(set(sharee, "'destroy': ['%s']", calendar).path("destroyed")))
                .containsExactly(calendar);
        assertThat(get(owner, "Calendar").path("list")).hasSize(1);
    }

    @Test
    void destroyingTheDefaultDoesNotNameItsHiddenSuccessor() {
        String first = owner.defaultCalendarId();
        share(first, sharee.id(), READ_AND_DELETE);

        assertThat(set(sharee, "'destroy': ['%s']", first).toString()).doesNotContain(calendar);
        assertThat(seenBy(owner).path("isDefault").asBoolean()).isTrue();
    }

    @Test
    void rightsAddUpOverNestedGroups() {
        String inner = group(sharee.id());
        share(group(inner), READ);
        share(inner, FREE_BUSY);
        share(sharee.id(), "{'mayRSVP': true}");

        assertThat(held(seenBy(sharee).path("myRights"))).containsExactly("mayReadFreeBusy", "mayReadItems", "mayRSVP");
    }

    @Test
    void leavingAGroupIsRefusedOnTheNextCall() {
        String group = group(sharee.id());
        share(group, READ);
        subscribe(sharee);

        administer(group, "{'members': []}");

        assertNoAccess(sharee);
    }

    @Test
    void aDisabledGroupPassesNoRightsOn() {
        String inner = group(sharee.id());
        share(group(inner), READ);

        administer(inner, "{'disabled': true}");
        assertNoAccess(sharee);

        administer(inner, "{'disabled': false}");
        assertThat(held(seenBy(sharee).path("myRights"))).containsExactly("mayReadItems");
    }
}
