package org.kalends.jscalendar;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarAddressTest {
    @ParameterizedTest
    @CsvSource({
        "MAILTO:Zoe@Example.COM, mailto:zoe@example.com",
        "mailto:%5Aoe%2fx@example.com, mailto:zoe%2Fx@example.com",
        "HTTPS://Me@Example.com/a/./b/../%7eC?%3f, https://Me@example.com/a/~C?%3F",
        "https://example.com/a/b/.., https://example.com/a/",
        "URN:uuid:AB, urn:uuid:AB"
    })
    void addressesAreEqualOnceNormalised(String written, String normal) {
        CalendarAddress address = new CalendarAddress(written);
        assertThat(address.normalized()).isEqualTo(normal);
        assertThat(address).isEqualTo(new CalendarAddress(normal)).hasSameHashCodeAs(new CalendarAddress(normal));
        assertThat(address.uri()).isEqualTo(written);
    }

    @Test
    void caseMattersInThePathOfOtherSchemes() {
        assertThat(new CalendarAddress("https://example.com/Zoe"))
                .isNotEqualTo(new CalendarAddress("https://example.com/zoe"));
    }

    @Test
    void anEmailAddressIsPercentEncoded() {
        assertThat(CalendarAddress.ofEmail("zoë+a?b@example.com").uri()).isEqualTo("mailto:zo%C3%AB+a%3Fb@example.com");
    }

    @Test
    void aBareEmailAddressIsNoUri() {
        assertThat(CalendarAddress.parse("zoe@example.com")).isEmpty();
    }
}
