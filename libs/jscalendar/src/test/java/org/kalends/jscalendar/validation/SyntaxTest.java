package org.kalends.jscalendar.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mailto:a+b@example.com", "tel:+1-555-555-5555,,123#", "https://u:p@[::1]:8443/a%20b?x=/?#f",
                        "urn:uuid:1",
                "data:image/png;base64,AA/+==", "file:///tmp/a", "zoommtg://a_b.example/join?x=1",
                        "sip:a@b;transport=tls"
            })
    void acceptsUris(String text) {
        assertThat(Syntax.isUri(text)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "a@example.com",
                "/path",
                "http://a b",
                "http://a/%zz",
                "http://a:b/",
                "a:é",
                "a:b#c#d",
                "a:b\n"
            })
    void refusesWhatIsNoUri(String text) {
        assertThat(Syntax.isUri(text)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "o'neil+x@example.com",
                "\"a b\"@example.com",
                "a@[192.0.2.1]",
                "a@localhost",
                "zoë@bücher.example"
            })
    void acceptsAddresses(String text) {
        assertThat(Syntax.isAddrSpec(text)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a", "a@", "a..b@c", "a b@c", "A <a@b>", "a@b@c", "a@b\r\nBcc: c", "mailto:a@b"})
    void refusesWhatIsNoAddress(String text) {
        assertThat(Syntax.isAddrSpec(text)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "de",
                "en-GB",
                "zh-Hant-TW",
                "zh-yue-HK",
                "es-419",
                "de-CH-1901",
                "en-u-ca-gregory-x-a",
                "i-klingon"
            })
    void acceptsLanguageTags(String text) {
        assertThat(Syntax.isLanguageTag(text)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.", "a-", "a%41", "-aaaaa", ";a=b", "\\a", "-u-aa", "0"})
    void longTextOverflowsNoStack(String unit) {
        String tail = unit.repeat(30_000) + "\n";
        for (String head : List.of("", "en", "a:", "a://", "text/plain", "geo:1,1", "\"", "a@")) {
            assertThat(List.<Predicate<String>>of(
                            Syntax::isUri,
                            Syntax::isAddrSpec,
                            Syntax::isTextMediaType,
                            Syntax::isGeoUri,
                            Syntax::isLanguageTag,
                            Syntax::isPropertyName,
                            Syntax::isLinkRelation))
                    .noneMatch(syntax -> syntax.test(head + tail));
        }
    }

    @Test
    void colourNamesAreInAnyCase() {
        assertThat(Colors.isCssName("LightGoldenrodYellow")).isTrue();
        assertThat(Colors.isCssName("rebeccapurple")).isFalse();
    }
}
