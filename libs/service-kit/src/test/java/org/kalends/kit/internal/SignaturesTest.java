package org.kalends.kit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.contracts.Service;
import org.kalends.kit.Digests;

class SignaturesTest {
    private static final String SECRET = "a".repeat(32);
    private static final Clock NOON = Clock.fixed(Instant.parse("2027-01-01T12:00:00Z"), ZoneOffset.UTC);
    private static final byte[] BODY = Digests.sha256("body");

    private final Signatures signatures = new Signatures(SECRET, NOON);
    private final String header = signatures.sign(Service.EVENT_SERVICE, "POST", "/a?b", BODY);

    private Optional<byte[]> verifiedBy(Signatures verifier) {
        return verifier.verify(header, Service.EVENT_SERVICE, "POST", "/a?b");
    }

    @Test
    void aGenuineSignatureGivesTheBodysDigest() {
        assertThat(verifiedBy(signatures)).contains(BODY);
    }

    @Test
    void aSignatureIsGoodForOneCallOnly() {
        assertThat(signatures.verify(header, Service.CALENDAR_SERVICE, "POST", "/a?b"))
                .isEmpty();
        assertThat(signatures.verify(header, Service.EVENT_SERVICE, "GET", "/a?b"))
                .isEmpty();
        assertThat(signatures.verify(header, Service.EVENT_SERVICE, "POST", "/a?c"))
                .isEmpty();
    }

    @Test
    void anotherSecretIsRefused() {
        assertThat(verifiedBy(new Signatures("b".repeat(32), NOON))).isEmpty();
    }

    @Test
    void replicasOneStepApartInARotationUnderstandEachOther() {
        String next = "b".repeat(32);
        List<Signatures> steps = List.of(
                signatures,
                new Signatures(SECRET, List.of(next), NOON),
                new Signatures(next, List.of(SECRET), NOON),
                new Signatures(next, NOON));

        for (int i = 1; i < steps.size(); i++) {
            assertThat(passes(steps.get(i - 1), steps.get(i)))
                    .as("to step %d", i)
                    .isTrue();
            assertThat(passes(steps.get(i), steps.get(i - 1)))
                    .as("from step %d", i)
                    .isTrue();
        }
        assertThat(passes(steps.get(1), steps.get(3)))
                .as("the old secret, at the end")
                .isFalse();
    }

    private static boolean passes(Signatures caller, Signatures called) {
        return called.verify(caller.sign(Service.EVENT_SERVICE, "GET", "/", BODY), Service.EVENT_SERVICE, "GET", "/")
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource({"-121,false", "-120,true", "120,true", "121,false"})
    void aSignatureLastsTwoMinutesEitherWay(int seconds, boolean accepted) {
        assertThat(verifiedBy(new Signatures(SECRET, Clock.offset(NOON, Duration.ofSeconds(seconds))))
                        .isPresent())
                .isEqualTo(accepted);
    }
}
