package org.kalends.kit.capacity;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FairTurnsTest {
    private static final Duration LONG = Duration.ofMinutes(1);

    @Test
    void oneClaimantGetsHalfAndANewcomerWhateverIsLeft() {
        FairTurns turns = new FairTurns(16);

        assertThat(Stream.of("a", "b", "c", "d", "e", "f")
                        .map(name -> IntStream.range(0, 16)
                                .filter(i -> turns.take(name, Duration.ZERO))
                                .count()))
                .containsExactly(8L, 4L, 2L, 1L, 1L, 0L);
    }

    @Test
    void aNewcomerGoesBeforeTheRestOfALongQueue() throws Exception {
        FairTurns turns = new FairTurns(1);
        List<String> order = new CopyOnWriteArrayList<>();
        turns.take("a", LONG);
        List<Future<Boolean>> waiters = Stream.of("a", "a", "a", "b")
                .map(name -> Waiter.waiting(() -> {
                    boolean taken = turns.take(name, LONG);
                    order.add(name);
                    turns.giveBack(name);
                    return taken;
                }))
                .toList();

        turns.giveBack("a");

        for (Future<Boolean> waiter : waiters) {
            assertThat(waiter.get()).isTrue();
        }
        assertThat(order).containsExactly("b", "a", "a", "a");
    }

    @Test
    void whereNoRoomIsLeftOneClaimantGetsAllUntilAnotherWaits() throws Exception {
        FairTurns turns = FairTurns.leavingNoRoom(2);
        turns.take("a", Duration.ZERO);
        assertThat(turns.take("a", Duration.ZERO)).isTrue();
        Future<Boolean> same = Waiter.waiting(() -> turns.take("a", LONG));
        Future<Boolean> other = Waiter.waiting(() -> turns.take("b", LONG));

        turns.giveBack("a");

        assertThat(other.get()).isTrue();
        assertThat(same).isNotDone();
    }

    @Test
    void oneWhoGivesUpWaitingTakesNoTurnWithThem() {
        FairTurns turns = new FairTurns(1);
        turns.take("a", LONG);

        assertThat(turns.take("b", Duration.ofMillis(1))).isFalse();

        turns.giveBack("a");
        assertThat(turns.take("c", Duration.ZERO)).isTrue();
    }
}
