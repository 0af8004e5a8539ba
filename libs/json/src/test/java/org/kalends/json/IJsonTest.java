package org.kalends.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IJsonTest {
    private final IJson parser = new IJson(4);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{\"a\":1,\"a\":2}",
                "{\"a\":\"\\ud800\"}",
                "{\"\\udc00\":1}",
                "[\"\\uffff\"]",
                "[\"\\ufdd0\"]",
                "{} {}",
                "{'a':1}",
                "[01]",
                "[NaN]",
                "[1e99999999999]",
                "[[[[[1]]]]]"
            })
    void refusesWhatIsNotIJson(String text) {
        assertThatThrownBy(() -> parser.parse(text.getBytes(UTF_8))).isInstanceOf(IJson.NotIJsonException.class);
    }

    @Test
    void refusesOtherEncodings() {
        assertThatThrownBy(() -> parser.parse("[\"é\"]".getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessage("The input is not UTF-8");
        assertThatThrownBy(() -> parser.parse("[1]".getBytes(StandardCharsets.UTF_16LE)))
                .isInstanceOf(IJson.NotIJsonException.class);
    }

    @Test
    void keepsNumbersAndAstralCharactersExactly() throws Exception {
        String text = "[1.50,12345678901234567890,\"😀\"]";
        assertThat(Json.text(parser.parse(text.getBytes(UTF_8)))).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"1.0,true", "-9007199254740991,true", "9007199254740992,false", "1.5,false", "1e999999999,false"})
    void anIntIsWholeAndSafe(String number, boolean isInt) throws Exception {
        assertThat(Json.safeInteger(parser.parse(number.getBytes(UTF_8))).isPresent())
                .isEqualTo(isInt);
    }
}
