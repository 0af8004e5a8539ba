package org.kalends.kit.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.DataType;
import org.kalends.json.Id;

class ViewerTest {
    /** Clients hold state strings made from this, so it can never change. */
    @Test
    void theViewDigestIsFixed() {
        Id account = new Id("p1");
        assertThat(Viewer.owner(account, Set.of("b", "a")).view(account, DataType.CALENDAR_EVENT))
                .isEqualTo(969457330123L);
    }
}
