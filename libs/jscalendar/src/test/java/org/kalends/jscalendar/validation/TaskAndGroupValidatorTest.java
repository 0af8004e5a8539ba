package org.kalends.jscalendar.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.jscalendar.Events;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

class TaskAndGroupValidatorTest {
    private static List<String> paths(List<Violation> violations) {
        return violations.stream().map(violation -> violation.path().toString()).toList();
    }

    private static ObjectNode object(String type, String members) {
        return Events.json("'@type':'" + type + "','version':'2.0','uid':'u'," + members);
    }

    @Test
    void aTaskNeedsNoTime() {
        assertThat(TaskValidator.validate(object("Task", "'progress':'in-process','percentComplete':100")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'percentComplete':101                                                | percentComplete
            'progress':'done'                                                    | progress
            'timeZone':'Asia/Tokyo'                                              | timeZone
            'showWithoutTime':true                                               | showWithoutTime
            'due':'2027-01-04T09:00:00','recurrenceRule':{'frequency':'daily'}   | recurrenceRule
            'participants':{'p':{'progress':'failed'}}                           | participants/p/progress
            'recurrenceOverrides':{'2027-01-04T09:00:00':{}}                     | start
            'sortOrder':2147483648                                               | sortOrder
            'estimatedWork':-1                                                   | estimatedWork
            'calendarIds':{}                                                     | calendarIds
            'checklists':{'c':{'checkItems':[{'title':'t'}]}}                    | checklists/c/checkItems/0/isComplete
            'comments':{'c':{'message':'m','author':{'name':'n'}}}               | comments/c/author
            'relatedTo':{'u':{'relation':{'blocks':true}}}                       | relatedTo/u/relation/blocks
            'start':'2027-01-04T09:00:00','recurrenceOverrides':{'2027-01-04T09:00:00':{'due':'soon'}} | recurrenceOverrides/2027-01-04T09:00:00/due
            'start':'2027-01-04T09:00:00','recurrenceOverrides':{'2027-01-04T09:00:00':{'start':null}} | recurrenceOverrides/2027-01-04T09:00:00/start
            """)
    void aTasksFaultIsNamed(String members, String path) {
        assertThat(paths(TaskValidator.validate(object("Task", members)))).containsExactly(path);
    }

    @Test
    void aGroupPassesOverEntriesOfUnknownType() {
        assertThat(GroupValidator.validate(object("Group", "'entries':[{'@type':'Note'},{'@type':'Task','uid':'t'}]")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'title':'t'                                            | entries
            'entries':[],'source':'nowhere'                        | source
            'entries':[1]                                          | entries/0
            'entries':[{'@type':'Event','uid':'e'}]                | entries/0/start
            'entries':[{'@type':'Task','uid':'t','version':'2.0'}] | entries/0/version
            """)
    void aGroupsFaultIsNamed(String members, String path) {
        assertThat(paths(GroupValidator.validate(object("Group", members)))).containsExactly(path);
    }
}
