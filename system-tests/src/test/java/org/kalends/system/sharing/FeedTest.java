package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** Who may make, see and revoke a CalendarFeed, and when its link ends. */
class FeedTest extends PublishedCalendar {
    @Test
    void theSessionOffersFeeds() {
        JsonNode session = owner.session();

        assertThat(session.at("/capabilities/urn:kalends:jmap:feeds").isObject())
                .isTrue();
        assertThat(session.at("/accounts/" + owner.id() + "/accountCapabilities/urn:kalends:jmap:feeds")
                        .isObject())
                .isTrue();
    }

    @Test
    void aCalendarCanBePublishedInTheRequestThatCreatesIt() {
        JsonNode responses = owner.request("""
                [['Calendar/set', {'create': {'c': {'name': 'Club'}}}, '0'],
                 ['CalendarFeed/set', {'create': {'f': {'calendarId': '#c', 'description': 'Parents'}}}, '1'],
                 ['CalendarFeed/get', {}, '2']]""").path("methodResponses");

        JsonNode feed = responses.requiredAt("/2/1/list/0");
        assertThat(feed.propertyNames())
                .containsExactly("id", "calendarId", "description", "url", "createdBy", "created");
        assertThat(feed.path("calendarId")).isEqualTo(responses.at("/0/1/created/c/id"));
        assertThat(feed.path("description").asString()).isEqualTo("Parents");
        assertThat(feed.path("createdBy").asString()).isEqualTo(owner.id());
        assertThat(read(feed)).contains("NAME:Club");
    }

    @Test
    void theUrlFollowsTheProxy() {
        String direct = publish(owner).path("url").asString();

        JsonNode proxied = owner.http(owner.apiUrl())
                .header("X-Forwarded-Proto", "https")
                .header("X-Forwarded-Host", "cal.example.com")
                .header("X-Forwarded-Prefix", "/kalends")
                .json(
                        "{'using': ['urn:kalends:jmap:feeds'], 'methodCalls': [['CalendarFeed/get', {'accountId': '%s'}, '0']]}",
                        owner.id())
                .post()
                .json();

        assertThat(proxied.at("/methodResponses/0/1/list/0/url").asString())
                .isEqualTo(
                        "https://cal.example.com/kalends" + URI.create(direct).getPath());
    }

    @ParameterizedTest
    @ValueSource(strings = {READ, "{'mayShare': true}"})
    void publishingNeedsMayShareAndMayReadItems(String rights) {
        share(sharee.id(), rights);

        assertThat(type(tryPublish(sharee).at("/notCreated/k"))).isEqualTo("forbidden");
    }

    @Test
    void aCalendarThatCannotBeSeenIsLikeOneThatDoesNotExist() {
        share(owner.defaultCalendarId(), sharee.id(), READ_AND_SHARE);
        share(sharee.id(), FREE_BUSY);

        JsonNode error = tryPublish(sharee).at("/notCreated/k");
        assertThat(type(error)).isEqualTo("invalidProperties");
        assertThat(error)
                .isEqualTo(setFeeds(sharee, "'create': {'k': {'calendarId': 'none'}}")
                        .at("/notCreated/k"));
    }

    @Test
    void everyInvalidPropertyIsNamed() {
        JsonNode error = setFeeds(
                        owner,
                        "'create': {'k': {'calendarId': 1, 'description': '%s', 'url': 'x', 'other': 1}}",
                        "é".repeat(128))
                .at("/notCreated/k");

        assertThat(strings(error.path("properties")))
                .containsExactlyInAnyOrder("calendarId", "description", "url", "other");
    }

    @Test
    void onlyTheDescriptionCanChange() {
        JsonNode feed = publish(owner);
        String since = feedState(owner);

        JsonNode moved = setFeeds(owner, "'update': {'%s': {'calendarId': '%s'}}", id(feed), owner.defaultCalendarId());
        setFeeds(owner, "'update': {'%s': {'description': 'Web site'}}", id(feed));

        assertThat(type(moved.at("/notUpdated/" + id(feed)))).isEqualTo("invalidProperties");
        JsonNode now = get(owner, "CalendarFeed").at("/list/0");
        assertThat(now.path("description").asString()).isEqualTo("Web site");
        assertThat(now.path("url")).isEqualTo(feed.path("url"));
        assertThat(strings(feedChanges(owner, since).path("updated"))).containsExactly(id(feed));
    }

    @Test
    void aRevokedLinkLooksLikeOneThatNeverWas() {
        JsonNode feed = publish(owner);
        JsonNode other = publish(owner);
        String etag = link(feed).get().expect(200).header("ETag");

        setFeeds(owner, "'destroy': ['%s']", id(feed));

        String revoked =
                link(feed).header("If-None-Match", etag).get().expect(404).text();
        String inAnotherAccount = other.path("url").asString().replace(owner.id(), sharee.id());
        for (String target :
                List.of("/feeds/" + owner.id() + "/guess.ics", "/feeds/no%20id/%C3%A9.ics", inAnotherAccount)) {
            assertThat(system.http(target).get().expect(404).text()).isEqualTo(revoked);
        }
        link(other).get().expect(200);
    }

    @Test
    void theOwnerSeesAndRevokesEveryFeedAndAShareeOnlyTheirOwn() {
        share(sharee.id(), READ_AND_SHARE);
        JsonNode shareesFeed = publish(sharee);
        String since = feedState(sharee);
        JsonNode ownersFeed = publish(owner);

        assertThat(feedIds(owner)).containsExactlyInAnyOrder(id(shareesFeed), id(ownersFeed));
        assertThat(feedIds(sharee)).containsExactly(id(shareesFeed));
        assertThat(feedState(sharee)).isEqualTo(since);
        assertThat(type(setFeeds(sharee, "'destroy': ['%s']", id(ownersFeed)).at("/notDestroyed/" + id(ownersFeed))))
                .isEqualTo("notFound");

        setFeeds(owner, "'destroy': ['%s']", id(shareesFeed));
        link(shareesFeed).get().expect(404);
        assertThat(strings(feedChanges(sharee, since).path("destroyed"))).containsExactly(id(shareesFeed));
    }

    @ParameterizedTest
    @ValueSource(strings = {READ, "{'mayShare': true}", "null"})
    void aLinkStopsWithItsCreatorsRights(String rights) {
        share(sharee.id(), READ_AND_SHARE);
        JsonNode feed = publish(sharee);
        String etag = link(feed).get().expect(200).header("ETag");

        share(sharee.id(), rights);

        link(feed).header("If-None-Match", etag).get().expect(404);
    }

    @Test
    void aLinkStopsWhenItsCreatorLeavesTheGroup() {
        String group = group(sharee.id());
        share(group, READ_AND_SHARE);
        JsonNode feed = publish(sharee);
        link(feed).get().expect(200);

        administer(group, "{'members': []}");

        link(feed).get().expect(404);
    }

    @Test
    void aLinkPausesWhileItsCreatorIsDisabled() {
        JsonNode feed = publish(owner);

        administer(owner.id(), "{'disabled': true}");
        link(feed).get().expect(404);

        administer(owner.id(), "{'disabled': false}");
        link(feed).get().expect(200);
    }

    @Test
    void aFeedGoesWithItsCreator() {
        share(sharee.id(), READ_AND_SHARE);
        JsonNode feed = publish(sharee);
        String since = feedState(owner);

        delete(sharee.id());

        link(feed).get().expect(404);
        await().until(() -> feedIds(owner).isEmpty());
        assertThat(strings(feedChanges(owner, since).path("destroyed"))).containsExactly(id(feed));
    }

    @Test
    void aFeedGoesWithItsCalendar() {
        JsonNode feed = publish(owner);
        String since = feedState(owner);

        set(owner, "'destroy': ['%s']", calendar);

        link(feed).get().expect(404);
        assertThat(feedIds(owner)).isEmpty();
        assertThat(strings(feedChanges(owner, since).path("destroyed"))).containsExactly(id(feed));
    }

    @Test
    void aFeedGoesWithItsAccount() throws SQLException {
        share(sharee.id(), READ_AND_SHARE);
        JsonNode feed = publish(sharee);

        delete(owner.id());

        link(feed).get().expect(404);
        try (Connection database = system.database();
                PreparedStatement rows =
                        database.prepareStatement("select from event_service.feed where account_id = ?")) {
            rows.setString(1, owner.id());
            assertThat(rows.executeQuery().next()).isFalse();
        }
    }

    @Test
    void anAccountHasAtMostAHundredFeedsWhoeverMadeThem() {
        share(sharee.id(), READ_AND_SHARE);
        String creates = IntStream.range(0, 101)
                .mapToObj(n -> "'k%d': {'calendarId': '%s'}".formatted(n, calendar))
                .collect(Collectors.joining(","));

        JsonNode response = setFeeds(owner, "'create': {%s}", creates);

        assertThat(response.path("created").findValues("url")).hasSize(100).doesNotHaveDuplicates();
        assertThat(type(response.at("/notCreated/k100"))).isEqualTo("overQuota");
        assertThat(type(tryPublish(sharee).at("/notCreated/k"))).isEqualTo("overQuota");
    }

    @Test
    void makingAndRevokingAFeedAreAuditedWithoutTheLink() {
        share(sharee.id(), READ_AND_SHARE);
        String id = id(publish(sharee));
        setFeeds(owner, "'destroy': ['%s']", id);

        JsonNode entries = await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> system.admin("/admin/audit?principal=" + owner.id())
                                .get()
                                .json()
                                .path("entries"),
                        found -> found.at("/0/action").asString().equals("feedRevoked"));
        assertThat(entries.at("/0/actor/principalId").asString()).isEqualTo(owner.id());
        assertThat(entries.at("/1/action").asString()).isEqualTo("feedAdded");
        assertThat(entries.at("/1/actor/principalId").asString()).isEqualTo(sharee.id());
        assertThat(entries.at("/1/details")).isEqualTo(Terse.json("{'id': '%s', 'calendarId': '%s'}", id, calendar));
    }

    private List<String> feedIds(User user) {
        return get(user, "CalendarFeed")
                .path("list")
                .valueStream()
                .map(FeedTest::id)
                .toList();
    }

    private String feedState(User user) {
        return get(user, "CalendarFeed").path("state").asString();
    }

    private JsonNode feedChanges(User user, String since) {
        return user.call("CalendarFeed/changes", "{'accountId': '%s', 'sinceState': '%s'}", owner.id(), since);
    }
}
