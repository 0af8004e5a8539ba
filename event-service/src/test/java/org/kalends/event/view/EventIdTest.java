package org.kalends.event.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.json.Id;

class EventIdTest {
    @Test
    void theFormOfASyntheticIdIsFixed() {
        EventId id = new EventId(new Id("eabc"), LocalDateTime.of(27, 3, 8, 9, 0));
        assertThat(id.toId()).hasToString("eabc_00270308T090000");
        assertThat(EventId.of(id.toId())).isEqualTo(id);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"e", "_20270308T090000", "eabc_20270230T090000", "eabc_20270308t090000", "eabc_20270308T240000"})
    void anythingElseNamesNoOccurrence(String id) {
        assertThat(EventId.of(new Id(id))).isEqualTo(new EventId(new Id(id), null));
    }
}
