package org.kalends.system.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.harness.Terse.json;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DefaultCalendarTest extends CalendarAccount {
    private final String first = user.defaultCalendarId();

    /** Draft-26 section 8.4. */
    @Test
    void changingTheDefaultReportsBothCalendars() {
        String other = newCalendar();

        JsonNode result = set("{'onSuccessSetIsDefault': '%s'}", other);

        assertThat(result.get("updated"))
                .isEqualTo(json("{'%s': {'isDefault': true}, '%s': {'isDefault': false}}", other, first));
        assertThat(defaults()).containsExactly(other);
        assertThat(strings(changes(result.get("oldState").asString()).get("updated")))
                .containsExactlyInAnyOrder(first, other);
    }

    @Test
    void aCalendarMadeTheDefaultAsItIsCreatedIsReportedUnderCreated() {
        JsonNode result = set("{'create': {'a': {'name': 'A'}}, 'onSuccessSetIsDefault': '#a'}");

        assertThat(result.at("/created/a/isDefault").asBoolean()).isTrue();
        assertThat(result.get("updated")).isEqualTo(json("{'%s': {'isDefault': false}}", first));
    }

    @Test
    void theDefaultCanNameACreationOfAnEarlierCall() {
        JsonNode response = user.request("""
                [['Calendar/set', {'create': {'a': {'name': 'A'}}}, '0'], ['Calendar/set', {'onSuccessSetIsDefault': '#a'}, '1']]""");

        assertThat(defaults())
                .containsExactly(
                        response.at("/methodResponses/0/1/created/a/id").asString());
    }

    @Test
    void theDefaultStaysIfAnythingInTheCallFails() {
        set("{'destroy': ['cmissing'], 'onSuccessSetIsDefault': '%s'}", newCalendar());

        assertThat(defaults()).containsExactly(first);
    }

    @Test
    void anUnknownOrUnchangedDefaultIsIgnored() {
        String state = state();

        for (String id : List.of("cmissing", "#missing", system.newUser().defaultCalendarId(), first)) {
            assertThat(set("{'onSuccessSetIsDefault': '%s'}", id).get("updated").isNull())
                    .isTrue();
        }

        assertThat(state()).isEqualTo(state);
    }

    @Test
    void destroyingTheDefaultPromotesTheOldestAndReportsIt() {
        String second = newCalendar();
        newCalendar();

        JsonNode result = set("{'destroy': ['%s']}", first);

        assertThat(result.get("updated")).isEqualTo(json("{'%s': {'isDefault': true}}", second));
        assertThat(defaults()).containsExactly(second);
    }

    @Test
    void destroyingTheDefaultWhileNamingAnotherReportsOnlyThatOne() {
        newCalendar();
        String third = newCalendar();

        JsonNode result = set("{'destroy': ['%s'], 'onSuccessSetIsDefault': '%s'}", first, third);

        assertThat(result.get("updated")).isEqualTo(json("{'%s': {'isDefault': true}}", third));
    }

    @Test
    void aCalendarThatTheCallDestroysDoesNotBecomeTheDefault() {
        String other = newCalendar();

        JsonNode result = set("{'destroy': ['%s'], 'onSuccessSetIsDefault': '%s'}", other, other);

        assertThat(result.get("updated").isNull()).isTrue();
        assertThat(defaults()).containsExactly(first);
    }

    @Test
    void theFirstCalendarOfAnEmptyAccountBecomesTheDefault() {
        set("{'destroy': ['%s']}", first);

        JsonNode result = set("{'create': {'a': {'name': 'A'}, 'b': {'name': 'B'}}}");

        assertThat(result.at("/created/a/isDefault").asBoolean()).isTrue();
        assertThat(defaults()).containsExactly(result.at("/created/a/id").asString());
    }

    @Test
    void concurrentChoicesLeaveExactlyOneDefault() {
        Together.run(6, n -> set("{'create': {'a': {'name': 'A'}}, 'onSuccessSetIsDefault': '#a'}"));

        assertThat(ids("Calendar")).hasSize(7);
        assertThat(defaults()).hasSize(1).doesNotContain(first);
    }

    private List<String> defaults() {
        return user.call("Calendar/get", "{}")
                .get("list")
                .valueStream()
                .filter(calendar -> calendar.get("isDefault").asBoolean())
                .map(calendar -> calendar.get("id").asString())
                .toList();
    }
}
