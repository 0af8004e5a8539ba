package org.kalends.jscalendar.parts;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.jscalendar.Events;

class ProgressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'title':'t'                                                                  | needs-action
            'participants':{'a':{}}                                                      | needs-action
            'participants':{'a':{},'b':{'progress':'completed'}}                         | completed
            'participants':{'a':{'progress':'in-process'},'b':{'progress':'completed'}}  | in-process
            'participants':{'a':{'progress':'in-process'},'b':{'progress':'failed'}}     | failed
            'progress':'cancelled','participants':{'b':{'progress':'completed'}}         | cancelled
            'workflowStatus':'completed'                                                 | completed
            'workflowStatus':'pending'                                                   | needs-action
            """)
    void aTaskWithoutProgressHasItsDefault(String task, String progress) {
        assertThat(Progress.of(Events.json(task))).isEqualTo(progress);
    }

    @Test
    void outsideItsListAWorkflowStatusIsAProgressOrNothing() {
        assertThat(Progress.outsideList(Events.json("""
                'sortOrder':3,'workflowStatus':'in-process',
                'recurrenceOverrides':{'a':{'workflowStatus':'review'},'b':{'workflowStatus':null,'progress':'failed'}}""")))
                .isEqualTo(
                        Events.json(
                                "'progress':'in-process','recurrenceOverrides':{'a':{'progress':null},'b':{'progress':'failed'}}"));
    }
}
