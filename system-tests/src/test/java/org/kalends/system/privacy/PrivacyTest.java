package org.kalends.system.privacy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.privacy.Seat.outcome;
import static org.kalends.system.privacy.Seat.texts;
import static org.kalends.system.privacy.SharedCalendar.host;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.directory.Right;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;

/** What a sharee with every right to events can learn of private and secret ones. */
class PrivacyTest extends SharedCalendar {
    @BeforeEach
    void mayWriteEverything() {
        grant(WRITER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"private", "example.com:confidential"})
    void aPrivateEventShowsItsTimesAlone(String privacy) {
        String id = owner.create(calendar, """
                'privacy': '%s', 'title': 'Oncologist', 'example.com:ward': 'Oncology', 'status': 'tentative', %s,
                'locations': {'l': {'name': 'Oncology'}}, 'participants': {'o': %s},
                'recurrenceOverrides': {'%s': {'title': 'Oncology results', 'duration': 'PT2H'},
                                        '2027-03-15T09:00:00': {'title': 'Oncology again'}}""".formatted(privacy, WEEKLY, host(owner), SECOND_DATE));

        JsonNode event = sharee.get(id);

        assertThat(event.propertyNames())
                .containsExactlyInAnyOrder(
                        "id",
                        "calendarIds",
                        "isDraft",
                        "isOrigin",
                        "@type",
                        "version",
                        "uid",
                        "created",
                        "updated",
                        "privacy",
                        "start",
                        "duration",
                        "recurrenceRule",
                        "recurrenceOverrides");
        assertThat(event.path("recurrenceOverrides"))
                .isEqualTo(Terse.json("{'%s': {'duration': 'PT2H'}}", SECOND_DATE));
        assertThat(sharee.get(secondOccurrence(id)).toString()).contains("PT2H").doesNotContain("Oncolog");
    }

    @Test
    void askingForAPrivatePropertyByNameShowsNothingOfIt() {
        String id = owner.create(
                calendar,
                "'privacy': 'private', 'title': 'Oncologist', 'iCalendar': {'name': 'vevent', 'properties': [['x-a', {}, 'unknown', 'Oncology']]}");

        assertThat(sharee.call(
                                "CalendarEvent/get",
                                "'ids': ['%s'], 'properties': ['title', 'iCalendar', 'iCalComponent']",
                                id)
                        .toString())
                .contains(id)
                .doesNotContain("Oncolog");
    }

    @Test
    void aWithheldPropertyIsLeftOutAndNotGivenItsDefault() {
        String id = owner.create(calendar, "'privacy': 'private', 'status': 'cancelled', " + WEEKLY);
        assertThat(sharee.call(
                                "CalendarEvent/get",
                                "'ids': ['%s', '%s'], 'properties': ['title', 'status', 'showWithoutTime', 'utcStart', 'calendarIds']",
                                id,
                                secondOccurrence(id))
                        .path("list"))
                .hasSize(2)
                .allSatisfy(event -> assertThat(event.propertyNames())
                        .containsExactlyInAnyOrder("id", "showWithoutTime", "utcStart", "calendarIds"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'privacy': 'private', 'title': 'Oncologist'",
                "'hideAttendees': true, 'participants': {'k': {'name': 'Oncologist'}}",
                "'keywords': {'Oncologist': true}"
            })
    void runningOutOfWorkTellsNothingOfHiddenWords(String members) {
        owner.create(calendar, members);
        owner.create(
                calendar,
                "'title': 'Lunch', 'keywords': {'food': true}, 'description': '" + "word ".repeat(180_000) + "'");
        String costly = String.join(",", Collections.nCopies(250, "{'text': '" + "zz ".repeat(50) + "'}"));
        JsonNode responses =
                sharee.user().request("""
                [['CalendarEvent/query', {'accountId': '%1$s', 'filter': {'operator': 'OR', 'conditions': [%2$s]}}, '0'],
                 ['CalendarEvent/query', {'accountId': '%1$s', 'filter': {'text': 'lunch'}}, 'shown'],
                 ['CalendarEvent/query', {'accountId': '%1$s', 'filter': {'text': 'oncol'}}, 'hidden'],
                 ['CalendarEvent/query', {'accountId': '%1$s', 'filter': {'text': 'dentist'}}, 'absent']]""", owner.accountId(), costly).path("methodResponses");
        assertThat(outcome(responses.at("/1/1"))).isEqualTo("cannotCalculateOccurrences");
        assertThat(responses.at("/2/1")).isEqualTo(responses.at("/3/1"));
    }

    @Test
    void aShareeFindsWhatTheySeeOfAPartlyHiddenEvent() {
        String id = owner.create(calendar, "'title': 'Donaudampfschifffahrtsgesellschaft lunch', 'color': 'red'");
        assertThat(List.of("lun", "donaudampfschifffahrtsgesellschaft lunch", "donaudampfschifffahrt"))
                .allSatisfy(text ->
                        assertThat(sharee.query("'text': '" + text + "'")).containsExactly(id));
    }

    @Test
    void aSearchIsTheSameWhateverAPrivateEventSays() {
        String id = owner.create(calendar, "'privacy': 'private', 'title': 'Oncologist'");

        assertThat(sharee.query("'title': 'oncologist'")).isEmpty();
        assertThat(sharee.query("'operator': 'NOT', 'conditions': [{'title': 'oncologist'}]"))
                .containsExactly(id);
    }

    @Test
    void aSecretEventCountsInNoTotal() {
        owner.create(calendar, "'privacy': 'secret', " + WEEKLY);
        String id = owner.create(calendar, "");

        JsonNode found = sharee.call("CalendarEvent/query", "'calculateTotal': true");

        assertThat(texts(found.path("ids"))).containsExactly(id);
        assertThat(found.path("total").asInt()).isOne();
    }

    @Test
    void aSecretEventNeverMovesAShareesState() {
        String state = sharee.state();

        String id = owner.create(calendar, "'privacy': 'secret'");
        owner.update(id, "'title': 'Interview'");
        owner.tryDestroy(id);

        assertThat(sharee.state()).isEqualTo(state);
    }

    @Test
    void anEventThatLeavesAUsersSightIsDestroyedForThem() {
        String hidden = owner.create(calendar, "");
        String moved = owner.create(calendar, "");
        String state = sharee.state();

        owner.update(hidden, "'privacy': 'secret'");
        owner.update(moved, "'calendarIds': {'" + owner.user().defaultCalendarId() + "': true}");

        assertThat(texts(sharee.changes(state).path("destroyed"))).containsExactlyInAnyOrder(hidden, moved);
    }

    @Test
    void aShareeCannotMakeAnEventPrivate() {
        assertThat(outcome(sharee.tryUpdate(sharee.create(calendar, ""), "'privacy': 'private'")))
                .isEqualTo("invalidProperties");
    }

    @Test
    void aClashWithASecretEventsUidDoesNotNameIt() {
        String id = owner.create(calendar, "'privacy': 'secret', 'uid': 'u1'");

        assertThat(sharee.tryCreate(calendar, "'uid': 'u1'").toString())
                .contains("forbidden")
                .doesNotContain(id);
    }

    @ParameterizedTest
    @CsvSource({"public, 200", "private, 404", "secret, 404"})
    void anAttachmentIsAsPrivateAsItsEvent(String privacy, int status) {
        String blobId = attach(privacy);

        sharee.download(blobId).expect(status);
        owner.download(blobId).expect(200);
    }

    @Test
    void aHiddenAttachmentCannotBeReachedByLinkingCopyingOrParsingIt() {
        String blobId = attach("private");

        assertThat(outcome(sharee.tryCreate(calendar, "'links': {'l': {'blobId': '" + blobId + "'}}")))
                .isEqualTo("invalidProperties");
        assertThat(Seat.own(sharee.user())
                        .call("Blob/copy", "'fromAccountId': '%s', 'blobIds': ['%s']", owner.accountId(), blobId)
                        .path("notCopied")
                        .has(blobId))
                .isTrue();
        assertThat(texts(sharee.call("CalendarEvent/parse", "'blobIds': ['%s']", blobId)
                        .path("notFound")))
                .containsExactly(blobId);
    }

    @Test
    void onlyAWriterMayUploadToASharedAccount() {
        Supplier<Http.Reply> upload = () -> sharee.user()
                .http(sharee.user().uploadUrl(owner.accountId()))
                .body("text/plain", "Minutes".getBytes(UTF_8))
                .post();
        String blobId = upload.get().expect(201).json().path("blobId").asString();
        owner.download(blobId).expect(404);
        sharee.create(calendar, "'links': {'l': {'blobId': '" + blobId + "'}}");
        owner.download(blobId).expect(200);

        grant(READER);

        upload.get().expect(403);
    }

    @Test
    void anExportHoldsWhatTheShareeSees() {
        owner.create(calendar, "'title': 'Lunch', 'keywords': {'Oncology': true}");
        owner.create(calendar, "'title': 'Oncologist', 'privacy': 'private', 'uid': 'is-private'");
        owner.create(calendar, "'privacy': 'secret', 'uid': 'is-secret'");
        owner.create(owner.newCalendar(), "'uid': 'is-elsewhere'");

        assertThat(sharee.user()
                        .http("/jmap/export/" + owner.accountId())
                        .get()
                        .expect(200)
                        .text())
                .contains("Lunch", "is-private")
                .doesNotContain("Oncolog", "is-secret", "is-elsewhere");
    }

    @Test
    void aShareeCannotDestroyAPrivateEventWithItsCalendar() {
        grant(reading(Right.DELETE));
        String id = owner.create(calendar, "'privacy': 'private'");

        assertThat(destroyCalendar(true)).isEqualTo("forbidden");
        assertThat(owner.get(id).path("calendarIds").propertyNames()).containsExactly(calendar);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSecretEventNeitherStopsAShareeDestroyingItsCalendarNorIsLost(boolean removeEvents) {
        grant(reading(Right.DELETE));
        String id = owner.create(calendar, "'privacy': 'secret'");
        String state = owner.state();

        assertThat(destroyCalendar(removeEvents)).isEqualTo("ok");
        assertThat(owner.get(id).path("calendarIds").propertyNames())
                .containsExactly(owner.user().defaultCalendarId());
        assertThat(texts(owner.changes(state).path("updated"))).containsExactly(id);
    }

    private String destroyCalendar(boolean removeEvents) {
        return outcome(
                sharee.call("Calendar/set", "'destroy': ['%s'], 'onDestroyRemoveEvents': %s", calendar, removeEvents));
    }

    private String attach(String privacy) {
        String blobId = owner.user().upload("text/plain", "Scan".getBytes(UTF_8));
        owner.create(calendar, "'privacy': '%s', 'links': {'l': {'blobId': '%s'}}".formatted(privacy, blobId));
        return blobId;
    }
}
