package org.kalends.icalendar;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

class OutdatedTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            DESCRIPTION:Café <https://example.com/> at 9 | X-ALT-DESC:<head><style>p{}</style></head><body><a href="x">Caf&#233;</a>&nbsp;at 9 | X-ALT-DESC | 'description':'Café at 10'
            CLASS:PUBLIC          | DESCRIPTION;ALTREP="data:text/html,%3Cb%3EAt%3C%2Fb%3E%209":At 9 | ALTREP     | 'description':'At 10'
            TRANSP:TRANSPARENT    | X-MICROSOFT-CDO-BUSYSTATUS:FREE                                  | BUSYSTATUS | 'freeBusyStatus':'busy'
            TRANSP:OPAQUE         | X-MICROSOFT-CDO-BUSYSTATUS:OOF                                   | BUSYSTATUS | 'freeBusyStatus':'free'
            CLASS:PUBLIC          | X-MICROSOFT-CDO-ALLDAYEVENT:FALSE                                | ALLDAY     | 'showWithoutTime':true
            LOCATION:Hall\\nRoad 1 | X-APPLE-STRUCTURED-LOCATION;VALUE=URI;X-TITLE=Hall:geo:1,2    | X-APPLE    | 'locations':{'a':{'name':'Park'}}
            """)
    void aProgramsOwnCopyIsWrittenUntilAnEditOutdatesIt(String standard, String copy, String name, String edit) {
        ObjectNode event = Ics.event("DTSTART:20270104T090000Z", standard, copy);
        assertThat(Written.lines(event)).anyMatch(line -> line.contains(name));
        assertThat(Written.lines(event.setAll(Written.json(edit)))).noneMatch(line -> line.contains(name));
    }
}
