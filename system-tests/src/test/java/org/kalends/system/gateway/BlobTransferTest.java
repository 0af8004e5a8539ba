package org.kalends.system.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.gateway.Gateway.problem;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import org.springframework.http.ContentDisposition;
import tools.jackson.databind.JsonNode;

class BlobTransferTest {
    private static final User USER = TestSystem.shared().newUser();
    private static final String BLOB = USER.upload("text/html", "<script>".getBytes(UTF_8));

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3_000_000})
    void aDownloadIsWhatWasUploaded(int size) {
        byte[] octets = new byte[size];
        new Random(size).nextBytes(octets);

        assertThat(USER.download(USER.upload("image/png", octets)).expect(200).bytes())
                .isEqualTo(octets);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "application/x-www-form-urlencoded",
                "multipart/form-data; boundary=x",
                "application/json",
                "text/plain; charset=none"
            })
    void anyTypeIsJustOctetsAndIsEchoed(String type) {
        JsonNode uploaded = USER.http(USER.uploadUrl(USER.id()))
                .body(type, "a=%zz&_method=GET")
                .post()
                .expect(201)
                .json();
        String blobId = uploaded.path("blobId").asString();

        assertThat(uploaded)
                .isEqualTo(Terse.json(
                        "{'accountId': '%s', 'blobId': '%s', 'type': '%s', 'size': 17}", USER.id(), blobId, type));
        assertThat(USER.http(USER.downloadUrl(USER.id(), blobId, type, "a"))
                        .get()
                        .expect(200)
                        .text())
                .isEqualTo("a=%zz&_method=GET");
    }

    @Test
    void aDownloadIsCachedForEverAndCannotRunAsAPage() {
        Http.Reply reply = download("text/html", "page.html").expect(200);

        assertThat(reply.header("Content-Type")).isEqualTo("text/html");
        assertThat(reply.header("Content-Disposition")).isEqualTo("attachment; filename=\"page.html\"");
        assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(reply.header("Content-Security-Policy")).contains("sandbox");
        assertThat(reply.headers().get("Cache-Control")).containsExactly("private, immutable, max-age=31536000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a b+c.ics", "../../a//b", "a\\b", "100%;x=\"y\"", "予定 😀.ics", "a\r\nSet-Cookie: b", "?#&"})
    void anyNameComesBackAsTheFilename(String name) {
        Http.Reply reply = download("application/ld+json", name).expect(200);

        assertThat(ContentDisposition.parse(reply.header("Content-Disposition")).getFilename())
                .isEqualTo(name);
        assertThat(reply.header("Content-Type")).isEqualTo("application/ld+json");
        assertThat(reply.header("Set-Cookie")).isNull();
    }

    @Test
    void theNameAndTypeMayBeEmpty() {
        assertThat(download("", "").expect(200).header("Content-Type")).isEqualTo("application/octet-stream");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "text/html\r\nSet-Cookie: a", "tëxt/plain"})
    void aTypeThatIsNoMediaTypeIsRefused(String type) {
        problem(download(type, "a"), 400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"absent", "not an/id"})
    void aMissingBlobIsNotFoundAndNotCached(String blobId) {
        Http.Reply reply = USER.download(blobId);

        problem(reply, 404);
        assertThat(reply.header("Cache-Control")).contains("no-store");
    }

    private static Http.Reply download(String type, String name) {
        return USER.http(USER.downloadUrl(USER.id(), BLOB, type, name)).get();
    }
}
