package org.kalends.jmap.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.sync.ChangeSource.Change;
import org.kalends.json.Id;

class DeltaTest {
    private record Log(List<Change> changes, long prunedTo) implements ChangeSource {
        @Override
        public Id accountId() {
            return new Id("p1");
        }

        @Override
        public State state() {
            return new State(7, 9, changes.size());
        }

        @Override
        public List<Change> changesAfter(long counter, int limit) {
            return changes.stream().skip(counter).limit(limit).toList();
        }
    }

    @Test
    void theTextOfAStateIsFixed() {
        assertThat(new State(1_797_000_000_000L, 35, 36)).hasToString("mxj3ei2o-z-10");
        assertThat(State.parse("mxj3ei2o-z-10")).contains(new State(1_797_000_000_000L, 35, 36));
    }

    @Test
    void aRecordCreatedAndDestroyedSinceIsNotNamed() {
        Id id = new Id("a");
        Log log = new Log(List.of(new Change(1, id, false, true), new Change(2, id, true, false)), 0);
        assertThat(Delta.since("7-9-0", log, 1))
                .isEqualTo(new Delta(List.of(), List.of(), List.of(), log.state(), false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"6-9-1", "7-8-1", "7-9-0", "7-9-2", "7-9"})
    void aStateThatTheLogCannotContinueIsRefused(String state) {
        Log log = new Log(List.of(new Change(1, new Id("a"), false, true)), 1);
        assertThatThrownBy(() -> Delta.since(state, log, 10))
                .isInstanceOfSatisfying(
                        MethodError.class,
                        error -> assertThat(error.type()).isEqualTo(MethodError.Type.CANNOT_CALCULATE_CHANGES));
    }

    @Test
    void pagesOfAnySizeLeadToWhatIsVisible() {
        Random random = new Random(52);
        for (int run = 0; run < 40; run++) {
            Set<Id> visible = new HashSet<>();
            List<Change> changes = new ArrayList<>();
            for (int length = random.nextInt(5000); changes.size() < length; ) {
                Id id = new Id("r" + random.nextInt(30));
                boolean before = visible.remove(id);
                boolean after = (!before || random.nextBoolean()) && visible.add(id);
                changes.add(new Change(changes.size() + 1, id, before, after));
            }
            assertThat(follow(new Log(changes, 0), 3 + random.nextInt(40))).isEqualTo(visible);
        }
    }

    private static Set<Id> follow(Log log, int maxChanges) {
        Set<Id> copy = new HashSet<>();
        for (State state = log.state().at(0); !state.equals(log.state()); ) {
            Delta delta = Delta.since(state.toString(), log, maxChanges);
            assertThat(delta.created().size()
                            + delta.updated().size()
                            + delta.destroyed().size())
                    .isLessThanOrEqualTo(maxChanges);
            assertThat(delta.created()).allMatch(copy::add);
            assertThat(delta.updated()).allMatch(copy::contains);
            assertThat(delta.destroyed()).allMatch(copy::remove);
            state = delta.newState();
        }
        return copy;
    }
}
