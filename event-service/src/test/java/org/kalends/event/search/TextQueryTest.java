package org.kalends.event.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

class TextQueryTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            red bus            | A bus, red              | true
            red bus            | A red car               | false
            us                 | A bus                   | false
            'red bus'          | The RED  bus.           | true
            "red bus"          | A bus, red              | false
            "red bus"          | red business            | false
            "red bus           | A bus, red              | true
            "a \\"big\\" day"  | a "big" day             | true
            o'brien d'arcy     | D'Arcy and O'Brien      | true
            ПРИВЕТ             | привет, мир             | true
            שלום               | שָׁלוֹם                    | true
            محمد               | مُحَمَّد                    | true
            lodz orsted        | Łódź, Ørsted            | true
            ISPARTA            | ısparta                 | true
            istanbul           | İSTANBUL                | true
            ＡＢＣ              | abc                     | true
            京都                | 東京都庁                 | true
            京庁                | 東京都庁                 | false
            회의                | 주간회의실               | true
            ประชุม              | การประชุมทีม             | true
            🎂                 | Party🎂                 | true
            c++                | cooking                 | false
            ?!                 | Really?!                | true
            ?!                 | Really                  | false
            """)
    void matchesAsTheDraftDescribes(String query, String text, boolean matches) {
        assertThat(TextQuery.parse(query).matches(TextQuery.Haystack.of(List.of(text))))
                .isEqualTo(matches);
    }

    @Test
    void tokensMayBeInDifferentTextsButAPhraseMayNot() {
        assertThat(TextQuery.parse("red bus").matches(TextQuery.Haystack.of(List.of("red", "bus"))))
                .isTrue();
        assertThat(TextQuery.parse("'red bus'").matches(TextQuery.Haystack.of(List.of("red", "bus"))))
                .isFalse();
    }

    /** Stored rows hold these, so they cannot change without a migration. */
    @Test
    void theIndexedTermsAreFixed() {
        ObjectNode event = Json.object().put("title", "Große Donaudampfschifffahrt 会議");
        assertThat(SearchTerms.of(new Id("pabcdefgh"), event))
                .containsExactlyInAnyOrder("pabcdefgrosse", "pabcdefdonaudampfschiff", "pabcdef会", "pabcdef議");
    }
}
