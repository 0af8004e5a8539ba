package org.kalends.alert.push;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kalends.json.Id;

/**
 * Shares a replica's connections out, so that neither one push service nor all failing endpoints together can take them
 * all. For one thread.
 */
final class Slots {
    private final Map<Id, Claims.Candidate> taken = new HashMap<>();
    private final Map<String, Integer> byOrigin = new HashMap<>();
    private final int connections;
    private int failing;

    Slots(int connections) {
        this.connections = connections;
    }

    /** Says whether there was room. */
    boolean take(Claims.Candidate candidate) {
        if (isFull()
                || taken.containsKey(candidate.id())
                || isFull(candidate.origin())
                || (candidate.isFailing() && !hasRoomForFailing())) {
            return false;
        }
        taken.put(candidate.id(), candidate);
        byOrigin.merge(candidate.origin(), 1, Integer::sum);
        failing += candidate.isFailing() ? 1 : 0;
        return true;
    }

    void free(Id id) {
        Claims.Candidate candidate = taken.remove(id);
        if (candidate != null) {
            byOrigin.computeIfPresent(candidate.origin(), (origin, count) -> count == 1 ? null : count - 1);
            failing -= candidate.isFailing() ? 1 : 0;
        }
    }

    Set<Id> busy() {
        return Set.copyOf(taken.keySet());
    }

    boolean isFull() {
        return taken.size() >= connections;
    }

    List<String> fullOrigins() {
        return byOrigin.keySet().stream().filter(this::isFull).toList();
    }

    /** Less than an origin's share, so that failing endpoints cannot shut out their neighbours either. */
    boolean hasRoomForFailing() {
        return failing < connections / 8;
    }

    private boolean isFull(String origin) {
        return byOrigin.getOrDefault(origin, 0) >= connections / 4;
    }
}
