package org.kalends.alert.push;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kalends.json.Id;

class SlotsTest {
    private final Slots slots = new Slots(16);

    private boolean take(String id, String origin, boolean isFailing) {
        return slots.take(new Claims.Candidate(new Id(id), origin, isFailing));
    }

    @Test
    void oneOriginGetsAQuarter() {
        assertThat(IntStream.range(0, 16).filter(i -> take("s" + i, "slow", false)))
                .hasSize(4);
        assertThat(slots.fullOrigins()).containsExactly("slow");
        assertThat(take("other", "quick", false)).isTrue();
    }

    @Test
    void failingEndpointsTogetherGetAnEighth() {
        assertThat(IntStream.range(0, 16).filter(i -> take("s" + i, "origin" + i, true)))
                .hasSize(2);
        assertThat(take("other", "origin0", false)).isTrue();
    }

    @Test
    void aSubscriptionHasOneRequestAtATime() {
        assertThat(take("s", "origin", true)).isTrue();
        assertThat(take("s", "origin", true)).isFalse();
        slots.free(new Id("s"));
        assertThat(take("s", "origin", true)).isTrue();
    }
}
