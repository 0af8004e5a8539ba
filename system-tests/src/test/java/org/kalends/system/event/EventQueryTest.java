package org.kalends.system.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class EventQueryTest extends EventFixture {
    private List<String> filter(String condition) {
        return query("'filter': " + condition);
    }

    @Test
    void aWindowExcludesWhatOnlyTouchesItsEnds() {
        String id = create(SINGLE);
        assertThat(filter("{'after': '2027-03-02T13:00:00'}")).isEmpty();
        assertThat(filter("{'before': '2027-03-02T12:00:00'}")).isEmpty();
        assertThat(filter("{'after': '2027-03-02T12:59:59', 'before': '2027-03-02T12:00:01'}"))
                .containsExactly(id);
    }

    @Test
    void withoutExpansionConditionsMayMatchDifferentOccurrences() {
        String id = create(WEEKLY + ", 'recurrenceOverrides': {'2027-06-07T09:00:00': {'title': 'Picnic'}}");
        String condition = "{'title': 'picnic', 'after': '2027-03-01T00:00:00', 'before': '2027-04-01T00:00:00'}";
        assertThat(filter(condition)).containsExactly(id);
        assertThat(query("'expandRecurrences': true, 'filter': " + condition)).isEmpty();
        assertThat(query("'expandRecurrences': true, 'filter': " + condition.replace("04-01", "07-01")))
                .containsExactly(occurrenceOn("2027-06-07"));
    }

    @Test
    void operatorsCombineConditions() {
        String lunch = create(SINGLE);
        String standUp = create(WEEKLY);
        String other = user.create("Calendar", "{'name': 'Other'}");
        String elsewhere = create(SINGLE + ", 'start': '2028-01-01T00:00:00', 'calendarIds': {'" + other + "': true}");
        assertThat(filter("{'operator': 'OR', 'conditions': [{'title': 'stand'}, {'inCalendar': '" + other + "'}]}"))
                .containsExactly(standUp, elsewhere);
        assertThat(filter(
                        "{'operator': 'AND', 'conditions': [{'title': 'lunch'}, {'operator': 'NOT', 'conditions': [{'inCalendar': '"
                                + other + "'}]}]}"))
                .containsExactly(lunch);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            text        | strasse STRAẞE            | true
            text        | "grosse strasse" budget   | true
            text        | "strasse grosse"          | false
            text        | 会議                      | true
            text        | ΟΔΟΣ                      | true
            text        | travel                    | true
            text        | strong                    | false
            text        | hidden                    | false
            text        | haushalt                  | true
            title       | budg                      | true
            title       | "budg"                    | false
            title       | cafe                      | false
            description | cafe                      | true
            location    | harbour                   | true
            owner       | ines                      | true
            owner       | omar                      | false
            attendee    | omar@example.org          | true
            attendee    | ines                      | false
            participant | ines omar                 | true
            """)
    void textConditionsSearchTheirOwnFields(String field, String text, boolean matches) {
        create(SINGLE + """
                , 'title': 'Budget: Große Straße 東京の会議室 οδός', 'keywords': {'travel': true},
                'description': '<style>hidden</style><strong>C</strong>af&eacute;', 'descriptionContentType': 'text/html',
                'localizations': {'de': {'title': 'Haushalt'}},
                'locations': {'l': {'name': 'Pier 4', 'description': 'By the harbour'}},
                'participants': {'i': {'name': 'Inês', 'calendarAddress': 'mailto:i@example.org', 'roles': {'owner': true}},
                                 'o': {'calendarAddress': 'mailto:omar@example.org', 'roles': {'attendee': true}}}""");
        assertThat(filter(Json.object().put(field, text).toString())).hasSize(matches ? 1 : 0);
    }

    @Test
    void anEventWithTooManyWordsForTheIndexIsStillFound() {
        String words = IntStream.range(0, 100_000).mapToObj(i -> "w" + i).collect(Collectors.joining(" "));
        String id = create(SINGLE + ", 'description': '" + words + "'");
        assertThat(filter("{'text': 'w99999'}")).containsExactly(id);
        assertThat(filter("{'text': 'absent'}")).isEmpty();
    }

    @Test
    void startSortsAsAnInstantWithFloatingTimeInTheQuerysZone() {
        String tokyo = create("'start': '2027-03-02T17:00:00', 'timeZone': 'Asia/Tokyo'");
        String london = create("'start': '2027-03-02T09:00:00', 'timeZone': 'Europe/London'");
        String floating = create("'start': '2027-03-02T05:00:00'");
        assertThat(query("'sort': [{'property': 'start'}]")).containsExactly(floating, tokyo, london);
        assertThat(query("'sort': [{'property': 'start', 'isAscending': false}], 'timeZone': 'America/New_York'"))
                .containsExactly(floating, london, tokyo);
    }

    @Test
    void laterComparatorsBreakTiesAndCollationsApply() {
        String b2 = create(
                SINGLE + ", 'uid': 'B', 'recurrenceId': '2027-03-02T00:00:00', 'created': '2001-01-01T00:00:00Z'");
        String b1 = create(
                SINGLE + ", 'uid': 'B', 'recurrenceId': '2027-03-01T00:00:00', 'created': '2003-01-01T00:00:00Z'");
        String a = create(SINGLE + ", 'uid': 'a', 'created': '2002-01-01T00:00:00Z'");
        assertThat(query("'sort': [{'property': 'uid'}, {'property': 'recurrenceId'}]"))
                .containsExactly(a, b1, b2);
        assertThat(query("'sort': [{'property': 'uid', 'collation': 'i;octet'}, {'property': 'created'}]"))
                .containsExactly(b2, b1, a);
        assertThat(query("'sort': [{'property': 'id'}]")).hasSize(3).isSorted();
    }

    @Test
    void positionAnchorAndLimitCutTheList() {
        create(WEEKLY);
        String month = window("2027-03-01", "2027-04-01");
        List<String> all = query(month);
        assertThat(query(month + ", 'position': -2")).isEqualTo(all.subList(3, 5));
        assertThat(query(month + ", 'position': 9")).isEmpty();
        JsonNode page = user.call(
                "CalendarEvent/query",
                "{" + month + ", 'anchor': '" + all.get(2)
                        + "', 'anchorOffset': -1, 'position': 4, 'limit': 2, 'calculateTotal': true}");
        assertThat(texts(page.path("ids"))).isEqualTo(all.subList(1, 3));
        assertThat(page.path("position").intValue()).isEqualTo(1);
        assertThat(page.path("total").intValue()).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'filter': {'colour': 'red'}                                             | unsupportedFilter
            'filter': {'after': '2027-01-01T00:00:00Z'}                             | invalidArguments
            'filter': {'uid': '\\u0000'}                                            | invalidArguments
            'filter': {'operator': 'XOR', 'conditions': []}                         | invalidArguments
            'sort': [{'property': 'title'}]                                         | unsupportedSort
            'sort': [{'property': 'uid', 'collation': 'i;klingon'}]                 | unsupportedSort
            'limit': -1                                                             | invalidArguments
            'anchor': 'enone'                                                       | anchorNotFound
            'expandRecurrences': true, 'filter': {'after': '2027-01-01T00:00:00'}   | invalidArguments
            'expandRecurrences': true, 'filter': {'after': '2027-01-01T00:00:00', 'before': '2028-02-05T00:00:01'} | expandDurationTooLarge
            """)
    void aQueryThatCannotBeAnsweredSaysWhy(String arguments, String type) {
        assertThat(queryError(arguments)).isEqualTo(type);
    }

    @Test
    void aWeekCostsByTheWeekAndNotByTheHistory() throws SQLException {
        for (int batch = 0; batch < 3; batch++) {
            ObjectNode create = Json.object();
            for (int i = 0; i < 1000; i++) {
                create.set(
                        "k" + i,
                        event("'start': '" + LocalDate.of(2018, 1, 1).plusDays(batch * 1000L + i) + "T09:00:00'"));
            }
            set("{'create': " + create + "}");
        }
        // A row that the query so much as reads now makes it fail.
        sql("""
                update calendar_object set document = '{}' where account_id = ?
                and document ->> 'start' not between '2022-05-28' and '2022-06-12'""");
        assertThat(query(window("2022-06-01", "2022-06-08"))).hasSize(7);
    }
}
