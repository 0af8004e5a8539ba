package org.kalends.jmap.sync;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.sync.ChangeSource.Change;
import org.kalends.json.Id;
import org.kalends.json.Usage;

/** What has happened to the records since a state, each record named once. */
public record Delta(List<Id> created, List<Id> updated, List<Id> destroyed, State newState, boolean hasMoreChanges) {
    private static final int PAGE = 2000;
    private static final int OCTETS_A_RECORD = 200;

    /** The changes in order, for as long as they concern no more than {@code maxIds} records. */
    public static Delta since(String sinceState, ChangeSource source, long maxIds) {
        State current = source.state();
        long position = start(sinceState, current, source);
        Map<Id, Change> net = new LinkedHashMap<>();
        while (position < current.counter()) {
            List<Change> page = source.changesAfter(position, PAGE);

            for (Change change : page) {
                Change earlier = net.get(change.id());
                if (earlier == null) {
                    Usage.current().hold(OCTETS_A_RECORD);
                }
                if (earlier == null && net.size() >= maxIds) {
                    return of(net.values(), current.at(position), true);
                }
                boolean known = earlier == null ? change.visibleBefore() : earlier.visibleBefore();
                if (known || change.visibleAfter()) {
                    net.put(change.id(), new Change(change.counter(), change.id(), known, change.visibleAfter()));
                } else {
                    net.remove(change.id());
                }
                position = change.counter();
            }
            if (page.size() < PAGE) {
                break;
            }
        }
        return of(net.values(), current, false);
    }

    private static long start(String sinceState, State current, ChangeSource source) {
        State since = State.parse(sinceState).orElseThrow(() -> cannotCalculate("is not one that this server gave"));
        if (since.epoch() != current.epoch() || since.counter() > current.counter()) {
            throw cannotCalculate("is from another store, or from before a restore");
        }
        if (since.view() != current.view()) {
            throw cannotCalculate("is for other data, or your addresses or rights have changed since");
        }
        if (since.counter() < source.prunedTo()) {
            throw cannotCalculate("is older than the change history");
        }
        return since.counter();
    }

    private static MethodError cannotCalculate(String cause) {
        return MethodError.Type.CANNOT_CALCULATE_CHANGES.because("The state " + cause);
    }

    private static Delta of(Collection<Change> net, State newState, boolean hasMoreChanges) {
        return new Delta(
                ids(net, change -> !change.visibleBefore()),
                ids(net, change -> change.visibleBefore() && change.visibleAfter()),
                ids(net, change -> !change.visibleAfter()),
                newState,
                hasMoreChanges);
    }

    private static List<Id> ids(Collection<Change> changes, Predicate<Change> wanted) {
        return changes.stream().filter(wanted).map(Change::id).toList();
    }
}
