package org.kalends.gateway.push;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.DataType;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.jmap.sync.State;
import org.kalends.json.Id;

class BacklogTest {
    private static final Id ACCOUNT = new Id("p1");
    private static final Place EVENTS = new Place(ACCOUNT, DataType.CALENDAR_EVENT);
    private static final Place CALENDARS = new Place(ACCOUNT, DataType.CALENDAR);
    private static final Interest ALL = Interest.in(null, ClientOptions.CONFORMING);
    private static final State FIFTH = new State(2, 7, 5);

    private static Backlog startedAtFifth(boolean clientWaited) {
        Backlog backlog = new Backlog(ALL, Optional.empty());
        backlog.startFrom(Map.of(EVENTS, FIFTH), clientWaited);
        return backlog;
    }

    private static void assertNext(Backlog backlog, Place place, State state) {
        assertThat(backlog.takeChange().json()).isEqualTo(ALL.stateChange(Map.of(place, state)));
    }

    @Test
    void onlyTheLatestStateWaits() {
        Backlog backlog = startedAtFifth(true);
        LongStream.of(6, 8, 7).forEach(counter -> backlog.offer(EVENTS, FIFTH.at(counter)));

        assertNext(backlog, EVENTS, FIFTH.at(8));
    }

    @Test
    void repeatsAndOlderEpochsAreNoNews() {
        Backlog backlog = startedAtFifth(true);
        List.of(FIFTH, FIFTH.at(4), new State(1, 7, 9)).forEach(state -> backlog.offer(EVENTS, state));

        assertThat(backlog.hasChange()).isFalse();
    }

    @Test
    void anotherViewIsNewsWhateverItsCounter() {
        Backlog backlog = startedAtFifth(true);
        backlog.offer(EVENTS, new State(2, 8, 0));

        assertNext(backlog, EVENTS, new State(2, 8, 0));
    }

    @Test
    void aWriteThatOvertookTheStartOfAWebSocketIsPushedOnce() {
        Backlog backlog = startedAtFifth(false);
        backlog.offer(EVENTS, FIFTH);
        assertNext(backlog, EVENTS, FIFTH);

        backlog.offer(EVENTS, FIFTH);
        assertThat(backlog.hasChange()).isFalse();
    }

    @Test
    void aGapIsFilledByAReading() {
        Backlog backlog = startedAtFifth(true);
        assertThat(backlog.claimReading()).isFalse();
        backlog.doubt();
        assertThat(backlog.claimReading()).isTrue();
        backlog.catchUp(new Backlog.Reading(Map.of(EVENTS, FIFTH.at(6)), true));

        assertNext(backlog, EVENTS, FIFTH.at(6));
    }

    @Test
    void aSlowReadingDoesNotUndoAMessage() {
        Backlog backlog = startedAtFifth(true);
        backlog.doubt();
        backlog.claimReading();
        backlog.offer(EVENTS, new State(2, 8, 1));
        backlog.catchUp(new Backlog.Reading(Map.of(EVENTS, FIFTH), true));

        assertNext(backlog, EVENTS, new State(2, 8, 1));
    }

    @Test
    void aClientThatResumesWhileAServiceIsDownCatchesUpLater() {
        Backlog backlog = new Backlog(ALL, Optional.of(PushState.of(Map.of(EVENTS, FIFTH, CALENDARS, FIFTH))));
        backlog.claimReading();
        backlog.catchUp(new Backlog.Reading(Map.of(CALENDARS, FIFTH), false));
        assertThat(backlog.hasChange()).isFalse();

        assertThat(backlog.claimReading()).isTrue();
        backlog.catchUp(new Backlog.Reading(Map.of(CALENDARS, FIFTH, EVENTS, FIFTH.at(6)), true));
        assertNext(backlog, EVENTS, FIFTH.at(6));
    }

    @Test
    void waitingAlertsAreBounded() {
        Backlog backlog = startedAtFifth(true);
        var firing = new FiredAlerts.Firing(ACCOUNT, ACCOUNT, Instant.EPOCH, ACCOUNT, ACCOUNT, "uid", null, ACCOUNT);

        assertThat(IntStream.range(0, Backlog.MAX_ALERTS + 5).filter(i -> backlog.offer(firing)))
                .hasSize(Backlog.MAX_ALERTS);
    }
}
