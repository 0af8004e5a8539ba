package org.kalends.itip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.itip.Party.patched;
import static org.kalends.itip.Party.weekly;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.itip.Party.Post;
import tools.jackson.databind.node.ObjectNode;

/** Draft-26 sections 5.9.2.1 and 5.9.2.2. */
class InvitationsTest {
    private static final String SECOND = "2027-03-08T09:00:00";
    private static final String ADDED = "2027-03-10T09:00:00";
    private static final String WITH_D = "{'participants/d': {'calendarAddress': 'mailto:d@example.com'}}";

    private final Party organizer = new Party("a");

    private static List<String> summaries(List<Post> posts) {
        return posts.stream().map(Post::summary).toList();
    }

    private static ObjectNode to(String name, List<Post> posts) {
        return posts.stream()
                .filter(post -> post.to().equals(Party.address(name)))
                .findFirst()
                .orElseThrow()
                .message();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'title': 'New' | b REQUEST, c REQUEST
            'sequence': 5 | b REQUEST, c REQUEST
            'participants/c': null | b REQUEST, c CANCEL
            'participants/d': {'calendarAddress': 'mailto:d@example.com'} | b REQUEST, c REQUEST, d REQUEST
            'participants/c': null, 'participants/x': {'calendarAddress': 'MAILTO:C@example.com'} | b REQUEST, C REQUEST
            'status': 'cancelled' | b CANCEL, c CANCEL
            'recurrenceOverrides': {'D': {'excluded': true}} | b CANCEL D, c CANCEL D
            'recurrenceOverrides': {'D': {'status': 'cancelled'}} | b CANCEL D, c CANCEL D
            'recurrenceOverrides': {'D': {'excluded': true}}, 'title': 'New' | b CANCEL D, b REQUEST, c CANCEL D, c REQUEST
            'recurrenceOverrides': {'D': {'participants/c': null}} | b REQUEST, c CANCEL D
            'recurrenceOverrides': {'D': {'title': 'New'}} | b REQUEST, c REQUEST
            'recurrenceOverrides': {'D': {'participants/d': {'calendarAddress': 'mailto:d@example.com'}}} | b REQUEST, c REQUEST, d REQUEST D
            'recurrenceOverrides': {'D': {'participants/c': {'calendarAddress': 'mailto:c@example.com'}}}, 'participants/c': null | b REQUEST, c CANCEL, c REQUEST D
            """)
    void eachChangeSendsWhatTheDraftSays(String patch, String expected) {
        organizer.organize(weekly("b", "c"));

        assertThat(String.join(", ", summaries(organizer.edit(patch.replace("'D'", "'" + SECOND + "'")))))
                .isEqualTo(expected.replace(" D", " " + SECOND));
    }

    @Test
    void aCancelHasAStatusOnlyIfTheEventIsOffForEveryone() {
        organizer.organize(weekly("b", "c"));

        assertThat(to("c", organizer.edit("'participants/c': null")).has("status"))
                .isFalse();
        assertThat(to("b", organizer.organize(null)).path("status").asString()).isEqualTo("cancelled");
    }

    @Test
    void aWriteThatChangesNothingSendsNothing() {
        organizer.organize(weekly("b"));

        assertThat(organizer.edit("'title': 'Weekly'")).isEmpty();
    }

    @Test
    void removingAnAddedDateCancelsIt() {
        organizer.organize(patched(weekly("b"), "'recurrenceOverrides': {'" + ADDED + "': {}}"));

        assertThat(summaries(organizer.edit("'recurrenceOverrides': null"))).containsExactly("b CANCEL " + ADDED);
    }

    @Test
    void destroyingCancelsWhatEachGuestHadAtAHigherSequence() {
        organizer.organize(patched(weekly("b"), "'recurrenceOverrides': {'" + SECOND + "': " + WITH_D + "}"));

        List<Post> posts = organizer.organize(null);

        assertThat(summaries(posts)).containsExactly("b CANCEL", "d CANCEL " + SECOND);
        assertThat(to("b", posts).path("sequence").asInt()).isOne();
    }

    @Test
    void aGuestOfOneDateLearnsNothingOfTheSeries() {
        ObjectNode request = to(
                "d",
                organizer.organize(patched(weekly("b"), "'recurrenceOverrides': {'" + SECOND + "': " + WITH_D + "}")));

        assertThat(request.toString()).contains(SECOND).doesNotContain("recurrenceRule", "2027-03-01");
    }

    @Test
    void datesThatAreNotAGuestsAreExcludedOrLeftOut() {
        String without = "{'title': 'About b', 'participants/b': null}";
        organizer.organize(weekly("b"));
        organizer.edit("'recurrenceOverrides': {'%s': %s, '%s': %s}".formatted(SECOND, without, ADDED, without));

        ObjectNode request = to("b", organizer.edit("'title': 'New'"));

        assertThat(request.path("recurrenceOverrides")).isEqualTo(Party.json("{'" + SECOND + "': {'excluded': true}}"));
        assertThat(request.toString()).doesNotContain("2027-03-10");
    }

    @Test
    void hiddenGuestsAreInNoMessage() {
        List<Post> posts = new ArrayList<>(organizer.organize(patched(
                weekly("b", "c"), "'hideAttendees': true, 'recurrenceOverrides': {'" + SECOND + "': " + WITH_D + "}")));
        posts.addAll(organizer.organize(null));

        assertThat(posts)
                .hasSize(6)
                .allSatisfy(post -> assertThat(Set.copyOf(post.message().findValuesAsString("calendarAddress")))
                        .containsOnly("mailto:a@example.com", post.to().uri()));
    }

    @Test
    void manyExclusionsGoAsOneRequest() {
        organizer.organize(patched(weekly("b"), "'recurrenceRule': {'frequency': 'daily'}"));
        String all = IntStream.rangeClosed(10, 31)
                .mapToObj("'2027-03-%dT09:00:00': {'excluded': true}"::formatted)
                .collect(Collectors.joining(","));

        assertThat(summaries(organizer.edit("'recurrenceOverrides': {" + all + "}")))
                .containsExactly("b REQUEST");
    }

    @Test
    void anotherGuestsAnswerIsNotEssential() {
        OriginLedger ledger = new OriginLedger();
        ledger.change(null, weekly("b", "c"), Instant.EPOCH, Party.budget());
        Invitations invitations = new Invitations(
                ledger.change(
                                weekly("b", "c"),
                                patched(
                                        weekly("b", "c"),
                                        "'participants/b/participationStatus': 'accepted', 'sequence': 1"),
                                Instant.EPOCH,
                                Party.budget())
                        .orElseThrow(),
                Party.budget());

        assertThat(invitations.isEssential(Party.address("b"))).isTrue();
        assertThat(invitations.isEssential(Party.address("c"))).isFalse();
    }

    @Test
    void noStatusUpdateCarriesAnEditThatWasNeverSent() {
        organizer.organize(weekly("b"));
        assertThat(organizer.statusUpdate()).hasSize(1);

        organizer.event().put("title", "Unsent").put("sequence", 1);

        assertThat(organizer.statusUpdate()).isEmpty();
    }
}
