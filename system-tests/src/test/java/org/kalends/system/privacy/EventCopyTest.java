package org.kalends.system.privacy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.privacy.Seat.outcome;

import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** RFC 8620 section 5.4, for events. */
class EventCopyTest extends SharedCalendar {
    private final Seat home = Seat.own(sharee.user());

    @BeforeEach
    void mayWriteEverything() {
        grant(WRITER);
    }

    private JsonNode copyHome(String id, String properties, String arguments) {
        return home.user()
                .request("""
                [['CalendarEvent/copy', {'fromAccountId': '%s', 'create': {'k': {'id': '%s', 'calendarIds': {'%s': true} %s}} %s}, 'c']]""", owner.accountId(), id, home.user().defaultCalendarId(), properties, arguments)
                .path("methodResponses");
    }

    private JsonNode copied(JsonNode responses) {
        return home.get(responses.requiredAt("/0/1/created/k/id").asString());
    }

    @Test
    void aCopyHasTheOriginalsPropertiesButForThoseGiven() {
        String id = owner.create(calendar, "'uid': 'u1', 'title': 'Lunch', 'description': 'Soup', 'color': 'teal'");

        JsonNode copy = copied(copyHome(id, ", 'title': 'Mine'", ""));

        assertThat(Stream.of("uid", "title", "description", "color")
                        .map(name -> copy.path(name).asString("")))
                .containsExactly("u1", "Mine", "Soup", "");
        assertThat(owner.get(id).path("title").asString()).isEqualTo("Lunch");
    }

    @Test
    void aSecondCopyAlreadyExists() {
        String id = owner.create(calendar, "");
        JsonNode first = copied(copyHome(id, "", ""));

        JsonNode error = copyHome(id, "", "").at("/0/1/notCreated/k");

        assertThat(error.path("type").asString()).isEqualTo("alreadyExists");
        assertThat(error.path("existingId")).isEqualTo(first.path("id"));
    }

    @Test
    void aMoveDestroysTheOriginalAndTakesTheAttachmentAlong() {
        String blobId = owner.user().upload("text/plain", "Minutes".getBytes(UTF_8));
        String id = owner.create(calendar, "'links': {'l': {'blobId': '" + blobId + "'}}");

        JsonNode responses = copyHome(id, "", ", 'onSuccessDestroyOriginal': true");

        assertThat(responses.at("/1/0").asString()).isEqualTo("CalendarEvent/set");
        assertThat(responses.at("/1/2").asString()).isEqualTo("c");
        assertThat(Seat.texts(responses.at("/1/1/destroyed"))).containsExactly(id);
        assertThat(home.download(copied(responses).at("/links/l/blobId").asString())
                        .expect(200)
                        .text())
                .isEqualTo("Minutes");
    }

    @Test
    void aFailedCopyDestroysNothing() {
        String id = owner.create(calendar, "");

        assertThat(outcome(copyHome(id, ", 'start': 'soon'", ", 'onSuccessDestroyOriginal': true")
                        .at("/0/1")))
                .isEqualTo("invalidProperties");
        assertThat(owner.get(id).isMissingNode()).isFalse();
    }

    @Test
    void theCopyStandsWhereTheOriginalMayNotBeDestroyed() {
        grant(READER);

        JsonNode responses = copyHome(owner.create(calendar, ""), "", ", 'onSuccessDestroyOriginal': true");

        assertThat(copied(responses).has("uid")).isTrue();
        assertThat(outcome(responses.at("/1/1"))).isEqualTo("forbidden");
    }

    @ParameterizedTest
    @CsvSource({"ifFromInState, 0", "ifInState, 0", "destroyFromIfInState, 1"})
    void eachStateIsChecked(String argument, int response) {
        String id = owner.create(calendar, "");

        JsonNode responses = copyHome(id, "", ", 'onSuccessDestroyOriginal': true, '" + argument + "': 'stale'");

        assertThat(outcome(responses.path(response).path(1))).isEqualTo("stateMismatch");
        assertThat(owner.get(id).isMissingNode()).isFalse();
    }

    @Test
    void oneOccurrenceCanBeCopied() {
        JsonNode copy = copied(copyHome(secondOccurrence(owner.create(calendar, WEEKLY)), "", ""));

        assertThat(copy.path("recurrenceId").asString()).isEqualTo(SECOND_DATE);
        assertThat(copy.has("recurrenceRule")).isFalse();
    }

    @Test
    void aPrivateEventCannotBeCopiedIntoAnothersAccount() {
        String id = home.create(home.user().defaultCalendarId(), "'privacy': 'private'");

        assertThat(outcome(sharee.call(
                        "CalendarEvent/copy",
                        "'fromAccountId': '%s', 'create': {'k': {'id': '%s', 'calendarIds': {'%s': true}}}",
                        home.accountId(),
                        id,
                        calendar)))
                .isEqualTo("invalidProperties");
    }

    @Test
    void theAccountsMustDiffer() {
        assertThat(outcome(home.attempt("CalendarEvent/copy", "'fromAccountId': '%s', 'create': {}", home.accountId())))
                .isEqualTo("invalidArguments");
    }
}
