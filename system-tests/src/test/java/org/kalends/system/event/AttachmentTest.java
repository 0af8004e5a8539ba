package org.kalends.system.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import tools.jackson.databind.JsonNode;

class AttachmentTest extends EventFixture {
    @AfterEach
    void restore() {
        system.restore();
    }

    private String upload(int seed, int size) {
        byte[] bytes = new byte[size];
        new Random(seed).nextBytes(bytes);
        return user.upload("application/pdf", bytes);
    }

    private static String link(String blobId) {
        return "{'rel': 'enclosure', 'blobId': '" + blobId + "'}";
    }

    private static String attaching(String blobId) {
        return SINGLE + ", 'links': {'a': " + link(blobId) + "}";
    }

    @Test
    void anotherUsersBlobIsRefusedWhereverItIsLinked() {
        String link = link(system.newUser().upload("text/plain", "theirs".getBytes(UTF_8)));
        assertInvalid(
                tryCreate(WEEKLY + ", 'links': {'a': " + link + "}, 'locations': {'l': {'links': {'b': " + link + "}}},"
                                + " 'recurrenceOverrides': {'2027-03-08T09:00:00': {'links/c': " + link + "}}")
                        .at("/notCreated/k"),
                "links/a/blobId",
                "locations/l/links/b/blobId",
                "recurrenceOverrides/2027-03-08T09:00:00/links~1c/blobId");
    }

    @Test
    void onlyBlobsThatNothingRefersToExpire() {
        String attached = upload(1, 1_200_000);
        String loose = upload(2, 10);
        String detached = upload(3, 10);
        create(attaching(attached));
        destroy(create(attaching(detached)));
        system.clock().advance(Duration.ofHours(25));
        system.restart(Service.EVENT_SERVICE);

        await().until(() ->
                user.download(loose).status() == 404 && user.download(detached).status() == 404);
        assertThat(user.download(attached).bytes()).hasSize(1_200_000);
    }

    @Test
    void oneCallCanMoveABlobFromADestroyedEventToANewOne() {
        String blobId = upload(1, 10);
        String old = create(attaching(blobId));
        JsonNode response = set("{'destroy': ['" + old + "'], 'create': {'k': " + event(attaching(blobId)) + "}}");
        assertThat(response.path("created").has("k")).isTrue();
    }

    @Test
    void theQuotaCountsABlobOnceAndComesBackWhenItIsFreed() throws SQLException {
        system.restart(Service.EVENT_SERVICE, Map.of("kalends.limits.max-size-account", "150000"));
        String first = upload(1, 100_000);
        String second = upload(2, 100_000);
        List<String> sharing = List.of(create(attaching(first)), create(attaching(first)));
        assertThat(tryCreate(attaching(second)).at("/notCreated/k/type").stringValue())
                .isEqualTo("overQuota");

        sharing.forEach(this::destroy);
        create(attaching(second));
        user.call("Calendar/set", "{'destroy': ['%s'], 'onDestroyRemoveEvents': true}", user.defaultCalendarId());
        assertThat(number("select octets from account_usage where account_id = ?"))
                .isZero();
    }

    @Test
    void anOccurrenceCanBeDestroyedInAFullAccount() throws SQLException {
        create(WEEKLY);
        sql("update account_usage set octets = 2000000000 where account_id = ?");
        destroy(occurrenceOn("2027-03-08"));
        assertThat(query(window("2027-03-08", "2027-03-09"))).isEmpty();
    }

    @Test
    void overTheAllowanceTheOldestUnreferencedBlobGoes() {
        system.restart(Service.EVENT_SERVICE, Map.of("kalends.limits.max-size-unreferenced-blobs", "250000"));
        String attached = upload(0, 100_000);
        create(attaching(attached));
        Stream<String> blobs = Stream.of(attached, upload(1, 100_000), upload(2, 100_000), upload(3, 100_000));
        assertThat(blobs.map(id -> user.download(id).status())).containsExactly(200, 404, 200, 200);
    }

    @Test
    void blobCopyAnswersForEachBlob() {
        String blobId = upload(1, 10);
        JsonNode response =
                user.call("Blob/copy", "{'fromAccountId': '%s', 'blobIds': ['%s', 'bnone']}", user.id(), blobId);
        assertThat(user.download(response.path("copied").path(blobId).stringValue())
                        .bytes())
                .hasSize(10);
        assertThat(response.at("/notCopied/bnone/type").stringValue()).isEqualTo("notFound");
    }

    @Test
    void blobCopyCannotReachAnotherUsersAccount() {
        JsonNode error = system.newUser()
                .error("Blob/copy", "{'fromAccountId': '%s', 'blobIds': ['%s']}", user.id(), upload(1, 10));
        assertThat(error.path("type").stringValue()).isEqualTo("fromAccountNotFound");
    }

    @Test
    void deletingThePrincipalDeletesItsEventsAndBlobs() throws SQLException {
        create(attaching(upload(1, 10)));
        system.admin("/admin/principals/" + user.id()).delete().expect(204);
        for (String table : List.of("calendar_object", "blob_chunk", "change_log", "account_usage")) {
            assertThat(number("select count(*) from " + table + " where account_id = ?"))
                    .as(table)
                    .isZero();
        }
    }
}
