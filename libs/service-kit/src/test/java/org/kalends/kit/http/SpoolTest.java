package org.kalends.kit.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.kit.Digests;

class SpoolTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, (1 << 16) - 1, 1 << 16, (1 << 16) + 1, 3_000_000})
    void keepsABodyAtTheLimitAndRefusesOneOctetMore(int size) throws IOException {
        byte[] body = new byte[size];
        new Random(size).nextBytes(body);
        try (Spool spool = Spool.read(new ByteArrayInputStream(body), size);
                InputStream content = spool.open()) {
            assertThat(content.readAllBytes()).isEqualTo(body);
            assertThat(spool.sha256()).isEqualTo(Digests.sha256().digest(body));
        }
        assertThatThrownBy(() -> Spool.read(new ByteArrayInputStream(new byte[size + 1]), size))
                .isInstanceOf(Spool.TooLargeException.class);
    }
}
