package org.kalends.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class FaultsTest {
    @Test
    void aRedactedFaultKeepsItsClassesAndLosesItsText() {
        Throwable redacted =
                Faults.redacted(new IllegalStateException("Dentist", new SQLException("Dentist at 9", "23505")));
        assertThat(redacted)
                .hasMessage("java.lang.IllegalStateException")
                .hasRootCauseMessage("java.sql.SQLException 23505");
    }
}
