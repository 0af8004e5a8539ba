package org.kalends.gateway.push;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.jmap.sync.State;
import tools.jackson.databind.node.ObjectNode;

/**
 * What one client has been told, and what it has yet to be. A newer state replaces one that waits, which both merges
 * bursts and bounds what a slow reader can hold.
 *
 * <p>States come from two sides: messages from Kafka, and readings of what /get gives, which cover the time before the
 * stream was open and any gap in the messages.
 */
final class Backlog {
    static final int MAX_ALERTS = 10_000;

    private final Interest interest;
    private final Map<Place, State> told = new HashMap<>();
    private final Map<Place, State> waiting = new HashMap<>();
    private final Set<Place> assumed = new HashSet<>();
    private final Set<Place> heardSinceReading = new HashSet<>();
    private final Queue<FiredAlerts.Firing> alerts = new ArrayDeque<>(1);
    private Optional<PushState> resumedFrom;
    private boolean needsReading;
    private boolean reading;

    /** The result of a reading. It is incomplete if a service did not answer. */
    record Reading(Map<Place, State> states, boolean isComplete) {}

    /** A StateChange object, and what stands for all states once the client has it. */
    record Change(ObjectNode json, PushState pushState) {}

    Backlog(Interest interest, Optional<PushState> resumedFrom) {
        this.interest = interest;
        this.resumedFrom = resumedFrom;
        this.needsReading = resumedFrom.isPresent();
        this.reading = resumedFrom.isEmpty();
    }

    Interest interest() {
        return interest;
    }

    /** Takes a state from a message. */
    synchronized void offer(Place place, State state) {
        if (interest.covers(place.type())) {
            heardSinceReading.add(place);
            if (assumed.contains(place) && state.equals(latest(place))) {
                told.remove(place);
                assumed.remove(place);
            }
            advance(place, state);
        }
    }

    /** Takes a change that everyone sees. It leaves each user's view as it is, so their state follows from the last. */
    synchronized void offerCounter(Place place, long epoch, long counter) {
        State last = latest(place);
        if (last != null && last.epoch() == epoch) {
            offer(place, last.at(counter));
        } else if (interest.covers(place.type())) {
            needsReading = true;
        }
    }

    /** False if too many wait already. */
    synchronized boolean offer(FiredAlerts.Firing firing) {
        return !interest.alerts() || (alerts.size() < MAX_ALERTS && alerts.add(firing));
    }

    private void advance(Place place, State state) {
        State last = latest(place);
        if (last == null || !includes(last, state)) {
            waiting.put(place, state);
        }
    }

    private @Nullable State latest(Place place) {
        return waiting.getOrDefault(place, told.get(place));
    }

    /** Whether the other state is no news after this one. States of different views have no order. */
    private static boolean includes(State state, State other) {
        return state.epoch() > other.epoch()
                || (state.epoch() == other.epoch()
                        && state.view() == other.view()
                        && state.counter() >= other.counter());
    }

    /**
     * Takes the states from which a client without a {@link PushState} starts.
     *
     * @param clientWaited whether the client learns only after this that push is on. If not, a state here may stem
     *     from a write that it made since, and a message about that must still reach it.
     */
    synchronized void startFrom(Map<Place, State> states, boolean clientWaited) {
        states.forEach((place, state) -> startFrom(place, state, clientWaited));
        reading = false;
    }

    private void startFrom(Place place, State state, boolean clientWaited) {
        if (told.putIfAbsent(place, state) != null) {
            return;
        }
        if (clientWaited) {
            waiting.computeIfPresent(place, (unused, heard) -> includes(state, heard) ? null : heard);
        } else if (!waiting.containsKey(place)) {
            assumed.add(place);
        }
    }

    /** Messages may have been missed. */
    synchronized void doubt() {
        needsReading = true;
    }

    /** Says whether the caller is to make a reading, and hand it to {@link #catchUp}. */
    synchronized boolean claimReading() {
        if (reading || !needsReading) {
            return false;
        }
        reading = true;
        needsReading = false;
        heardSinceReading.clear();
        return true;
    }

    /** Queues whichever of the states the client lacks. */
    synchronized void catchUp(Reading result) {
        Set<Place> upToDate = resumedFrom.orElse(PushState.NONE).upToDate(result.states());
        result.states().forEach((place, state) -> {
            State last = latest(place);
            if (upToDate.contains(place) && !told.containsKey(place)) {
                startFrom(place, state, true);
            } else if (last == null || !heardSinceReading.contains(place) || includes(state, last)) {
                // Otherwise the message may be the newer of the two. If it is not, another follows it.
                advance(place, state);
            }
        });
        reading = false;
        if (result.isComplete()) {
            resumedFrom = Optional.empty();
        } else {
            needsReading = true;
        }
    }

    synchronized Optional<FiredAlerts.Firing> takeAlert() {
        return Optional.ofNullable(alerts.poll());
    }

    synchronized void moveAlertsTo(Backlog other) {
        alerts.forEach(other::offer);
        alerts.clear();
    }

    synchronized int alertsWaiting() {
        return alerts.size();
    }

    synchronized boolean hasChange() {
        return !waiting.isEmpty();
    }

    synchronized Change takeChange() {
        ObjectNode json = interest.stateChange(waiting);
        told.putAll(waiting);
        assumed.removeAll(waiting.keySet());
        waiting.clear();
        return new Change(json, PushState.of(told));
    }

    /** Empty while a client that resumed has yet to catch up, as it is better off with what it has. */
    synchronized Optional<PushState> pushState() {
        return resumedFrom.isPresent() ? Optional.empty() : Optional.of(PushState.of(told));
    }
}
