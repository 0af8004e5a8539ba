package org.kalends.caldav.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.kalends.caldav.http.DavError;
import org.kalends.contracts.caldav.TimeRange;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.WireNames;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.series.Series;
import org.kalends.kit.Limits;
import org.kalends.kit.metrics.LimitRefusals;
import tools.jackson.databind.node.ObjectNode;

/** What one request may spend on recurrences, and on the text of their instances. */
public final class Allowance {
    private final Limits limits;
    private final LimitRefusals refusals;
    private final WorkBudget budget;
    private long instances;
    private long octets;

    public Allowance(Limits limits, LimitRefusals refusals) {
        this.limits = limits;
        this.refusals = refusals;
        budget = new WorkBudget(limits.maxRecurrenceSteps());
    }

    public WorkBudget budget() {
        return budget;
    }

    /** Those of a dated entry, earliest first. Throws rather than give too few. */
    public List<Occurrence> occurrences(ObjectNode entry, Series series, TimeRange range) {
        try {
            List<Occurrence> found = new ArrayList<>(range.occurrences(entry, series, budget)
                    .limit(limits.maxInstancesInQuery() - instances + 1)
                    .toList());
            instances += found.size();
            if (instances > limits.maxInstancesInQuery()) {
                throw exceeded(ServiceLimit.MAX_INSTANCES_IN_QUERY, limits.maxInstancesInQuery());
            }
            found.sort(Comparator.comparing(each -> each.utcStart(range.floating())));
            return found;
        } catch (BudgetExceededException e) {
            throw exceeded(ServiceLimit.MAX_RECURRENCE_STEPS, limits.maxRecurrenceSteps());
        }
    }

    public void spooled(long more) {
        requireRoom(more);
        octets += more;
    }

    void requireRoom(long more) {
        if (octets + more > limits.maxSizeResponse()) {
            throw exceeded(ServiceLimit.MAX_SIZE_RESPONSE, limits.maxSizeResponse());
        }
    }

    private DavError exceeded(ServiceLimit limit, long value) {
        refusals.count(limit);
        return DavError.tooMany(
                "The range needs more than " + WireNames.of(limit) + ", which is " + value + "; ask for a shorter one");
    }
}
