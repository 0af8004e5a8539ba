package org.kalends.caldav.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IfHeaderTest {
    private static boolean holds(String header) {
        return IfHeader.holds(header, url -> url.isEmpty() ? Set.of("\"a\"") : Set.of("urn:token"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (["a"]) | true
            (["b"]) | false
            (Not ["b"] ["a"]) | true
            (["a"] <urn:token>) | false
            (["b"]) (["a"]) | true
            </c/> (["a"]) (<urn:token>) | true
            (Not <DAV:no-lock>) | true
            """)
    void anyListWhoseConditionsAllHoldWillDo(String header, boolean expected) {
        assertThat(holds(header)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "()", "</c/>", "(a)", "([\"a\"]", "([\"a\"]) x"})
    void aMalformedOneIsRefused(String header) {
        assertThatThrownBy(() -> holds(header)).isInstanceOf(DavError.class).hasMessageContaining("malformed");
    }
}
