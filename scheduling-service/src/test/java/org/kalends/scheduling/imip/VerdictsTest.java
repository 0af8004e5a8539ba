package org.kalends.scheduling.imip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictsTest {
    private static String verdict(String name, String... values) {
        try {
            Verdicts.check(wanted -> wanted.equals(name) ? List.of(values) : List.of());
            return "fine";
        } catch (NotApplied e) {
            return e.outcome().wireName();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X-Spam-Flag   | YES                         | spam
            X-Spam-Status | Yes, score=9.1              | spam
            X-Spam        | true                        | spam
            X-Spam-Status | No, tests=BAYES_00 yes=1    | fine
            X-Spam-Flag   | NO                          | fine""")
    void spamIsWhatTheHeaderStartsWith(String name, String value, String expected) {
        assertThat(verdict(name, value)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mx; dmarc=fail",
                "mx; dkim=pass; DMARC = Fail (p=none)",
                "mx; spf=fail",
                "spf=fail smtp.mailfrom=a.example; dkim=none",
                "mx; spf=pass; dkim/1=fail",
                "mx; spf=fail (sender says; dkim=pass)",
                "mx; spf=fail smtp.mailfrom=\"a; dmarc=pass\"@b.example",
                "mx; spf=none smtp.helo=(; dmarc=fail",
                "mx; spf=fail smtp.helo=\"; dkim=pass"
            })
    void authenticationHasFailed(String header) {
        assertThat(verdict("Authentication-Results", header)).isEqualTo("authenticationFailed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mx; none",
                "mx; spf=softfail",
                "mx; spf=fail; dkim=pass",
                "mx; dkim=fail; spf=pass; dmarc=pass",
                "mx; arc=pass (i=1; spf=fail); dmarc=none",
                ""
            })
    void authenticationHasNotFailed(String header) {
        assertThat(verdict("Authentication-Results", header)).isEqualTo("fine");
    }

    @Test
    void aPassInAnotherHeaderCancelsNothing() {
        assertThat(verdict("Authentication-Results", "mx; dkim=pass; dmarc=pass", "mx; spf=fail"))
                .isEqualTo("authenticationFailed");
    }
}
