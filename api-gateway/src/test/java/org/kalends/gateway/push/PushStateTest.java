package org.kalends.gateway.push;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.DataType;
import org.kalends.jmap.sync.State;
import org.kalends.json.Id;

class PushStateTest {
    private static Map<Place, State> states(int count) {
        return IntStream.range(0, count)
                .boxed()
                .collect(Collectors.toMap(PushStateTest::place, i -> new State(1, i, 5)));
    }

    private static Place place(int account) {
        return new Place(new Id("p" + account), DataType.CALENDAR);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 128, 129, 3000})
    void everyChangeIsFoundAndTheTextStaysShort(int count) {
        Map<Place, State> states = states(count);
        String text = PushState.of(states).toString();
        assertThat(text).hasSizeLessThanOrEqualTo(1025);
        assertThat(PushState.parse(text).upToDate(states)).hasSize(count);

        states.put(place(0), new State(1, 0, 6));
        states.put(place(count), new State(1, 0, 0));

        assertThat(PushState.parse(text).upToDate(states))
                .doesNotContain(place(0), place(count))
                .hasSizeGreaterThanOrEqualTo(count <= 128 ? count - 1 : count * 9 / 10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "aaa", "c12345678", "a1234567é", "42"})
    void foreignTextVouchesForNothing(String text) {
        assertThat(PushState.parse(text).upToDate(states(3))).isEmpty();
    }
}
