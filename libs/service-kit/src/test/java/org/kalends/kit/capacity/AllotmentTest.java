package org.kalends.kit.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.json.Id;
import org.kalends.json.NoRoomException;

class AllotmentTest {
    private static final long MB = 1_000_000;

    /** 25 MB are common, and 75 the reserve. */
    private final Memory memory = new Memory(() -> 100 * MB);

    private final Pacing pacing = new Pacing(1);

    private Allotment allot(String user, long megabytes) {
        Allotment allotment = new Allotment(memory, pacing);
        allotment.belongsTo(new Id(user));
        allotment.hold(megabytes * MB);
        return allotment;
    }

    @Test
    void whatCouldNeverFitIsRefusedAtOnce() {
        allot("a", 70);

        assertThatThrownBy(() -> allot("b", 76))
                .isInstanceOfSatisfying(
                        NoRoomException.class,
                        refusal -> assertThat(refusal.isPassing()).isFalse())
                .hasMessageContaining("maxSizeInMemory");
    }

    @Test
    void theServersOwnWorkRunsAloneRatherThanBeingRefused() {
        Allotment message = new Allotment(memory, pacing);

        message.hold(200 * MB);

        assertThat(message.hasReserve()).isTrue();
    }

    @Test
    void oneUserLeavesHalfOfTheCommonMemory() {
        allot("a", 70);
        allot("a", 10);

        assertThat(allot("a", 0).tryHold(2 * MB)).isFalse();
        assertThat(allot("b", 0).tryHold(6 * MB)).isTrue();
    }

    @Test
    void theReserveGoesToAnotherUserBeforeItGoesToTheSameAgain() throws Exception {
        Allotment first = allot("a", 70);
        Future<Allotment> same = Waiter.waiting(() -> allot("a", 70));
        Future<Allotment> other = Waiter.waiting(() -> allot("b", 70));

        first.close();

        Allotment second = other.get();
        assertThat(same).isNotDone();
        second.close();
        assertThat(same.get().hasReserve()).isTrue();
    }

    @Test
    void aWriterGivesWayWhenTheReservesHolderWaitsForItsAccount() {
        allot("a", 70).awaitsAccount(new Id("shared"));
        Allotment writer = allot("b", 1);
        writer.holdsAccount(new Id("shared"));

        assertThatThrownBy(() -> writer.hold(30 * MB))
                .isInstanceOfSatisfying(
                        NoRoomException.class,
                        refusal -> assertThat(refusal.isPassing()).isTrue());
    }

    @Test
    void costlyRequestsRestOnlyWhileAnotherUserIsServed() {
        Id user = new Id("a");
        List<Allotment> costly = Stream.generate(() -> allot("a", 0)).limit(4).toList();
        long now = System.nanoTime();

        assertThat(costly).allMatch(allotment -> pacing.restAfterSlice(allotment, user, Pacing.SLICE_NANOS, now) == 0);

        pacing.began(new Id("b"), now);
        assertThat(pacing.restAfterSlice(costly.get(0), user, Pacing.SLICE_NANOS, now))
                .isEqualTo(3 * Pacing.SLICE_NANOS);
    }
}
