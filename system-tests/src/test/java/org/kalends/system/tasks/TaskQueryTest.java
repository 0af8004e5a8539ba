package org.kalends.system.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.privacy.Seat;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TaskQueryTest {
    private final Desk desk = Desk.of(TestSystem.shared().newUser());
    private final Map<String, String> names = new HashMap<>();

    @BeforeAll
    void fill() {
        add("bare", "'title': 'Zebra', 'keywords': {'home': true}, 'comments': {'c': {'message': 'Ask the plumber'}}");
        add(
                "due",
                "'title': 'apple', 'due': '2027-03-10T00:00:00', 'showWithoutTime': true, 'priority': 5, 'progress': 'completed'");
        add("span", """
                'title': 'Mango', 'start': '2027-02-20T09:00:00', 'due': '2027-03-05T09:00:00', 'priority': 1, 'sortOrder': 2,
                'checklists': {'c': {'checkItems': [{'title': 'Sharpen knives', 'isComplete': true}]}}, 'isDraft': true, 'participants': {
                'a': {'name': 'Ada', 'calendarAddress': 'mailto:a@example.org', 'roles': {'assignee': true},
                      'participationStatus': 'accepted', 'progress': 'in-process'},
                'b': {'name': 'Bob', 'calendarAddress': 'mailto:b@example.org'}}""");
        add("yearly", """
                'title': 'Taxes', 'start': '2026-06-01T09:00:00', 'due': '2026-06-30T09:00:00', 'sortOrder': 1, 'priority': 9,
                'recurrenceRule': {'frequency': 'yearly'}, 'recurrenceOverrides': {'2026-06-01T09:00:00': {'progress': 'failed'}},
                'isDraft': true, 'participants': {'b': {'name': 'Bob', 'calendarAddress': 'mailto:b@example.org'}}""");
        add(
                "daily",
                "'title': 'Water', 'start': '2027-04-01T09:00:00', 'sortOrder': 3, 'recurrenceRule': {'frequency': 'daily'}");
    }

    private void add(String name, String members) {
        names.put(desk.create(members), name);
    }

    private String named(List<String> ids) {
        return ids.stream().map(id -> names.get(id.split("_", -1)[0])).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'progress': 'needs-action'                                          | yearly daily bare
            'progress': 'in-process'                                            | span
            'progress': 'failed'                                                | yearly
            'hasKeyword': 'home'                                                | bare
            'hasKeyword': 'hom'                                                 | ""
            'assignee': 'ada'                                                   | span
            'assignee': 'bob'                                                   | yearly
            'text': 'plumber'                                                   | bare
            'text': 'knives'                                                    | span
            'dueBefore': '2027-03-10T00:00:00'                                  | yearly span
            'dueAfter': '2027-03-10T00:00:00'                                   | yearly due
            'dueAfter': '2027-03-01T00:00:00', 'dueBefore': '2027-04-01T00:00:00' | span due
            'before': '2027-02-21T00:00:00'                                     | yearly span
            'after': '2027-03-10T00:00:00'                                      | yearly daily due
            'operator': 'NOT', 'conditions': [{'after': '2000-01-01T00:00:00'}] | bare
            """)
    void aFilterFinds(String filter, String expected) {
        assertThat(named(desk.matching(filter))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "due, yearly span due daily bare",
        "start, yearly span daily due bare",
        "sortOrder, due bare yearly span daily",
        "priority, span due yearly daily bare",
        "title, due span yearly daily bare"
    })
    void aSortOrders(String property, String expected) {
        assertThat(named(desk.query("'sort': [{'property': '" + property + "'}]")))
                .isEqualTo(expected);
    }

    @Test
    void anExpandedQueryFindsWhatOverlapsItsPeriod() {
        assertThat(
                        named(
                                desk.query(
                                        "'expandRecurrences': true, 'filter': {'after': '2027-03-04T00:00:00', 'before': '2027-04-03T00:00:00'}")))
                .isEqualTo("span daily daily due");
    }

    @Test
    void aDueRangeWillDoAsThePeriodOfAnExpandedQuery() {
        assertThat(
                        desk.query(
                                "'expandRecurrences': true, 'filter': {'dueAfter': '2027-06-15T00:00:00', 'dueBefore': '2027-07-01T00:00:00'}"))
                .singleElement()
                .asString()
                .endsWith("_20270601T090000");
    }

    @Test
    void inTaskListKeepsToThatList() {
        assertThat(desk.matching("'inTaskList': '" + desk.listId() + "'")).hasSize(names.size());
        assertThat(desk.matching(
                        "'inTaskList': '" + desk.newList("'name': 'Empty'").listId() + "'"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Task          | 'filter': {'inCalendar': 'c'}          | unsupportedFilter
            Task          | 'filter': {'progress': ['completed']}  | invalidArguments
            CalendarEvent | 'filter': {'progress': 'completed'}    | unsupportedFilter
            CalendarEvent | 'sort': [{'property': 'due'}]          | unsupportedSort
            """)
    void eachTypeHasItsOwnFiltersAndSorts(String type, String arguments, String error) {
        assertThat(Seat.outcome(desk.seat().attempt(type + "/query", arguments)))
                .isEqualTo(error);
    }
}
