package org.kalends.event.view;

import org.kalends.event.store.StoredEvent;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.call.Call;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Json;
import org.kalends.kit.Limits;
import tools.jackson.databind.node.ObjectNode;

/** How much work and output one batch of calls may still cause. */
public final class Allowance {
    private final Limits limits;
    private final WorkBudget work;
    private long octets;
    private long parsedOctets;
    private long editedOctets;

    public Allowance(Limits limits) {
        this.limits = limits;
        this.work = new WorkBudget(limits.maxRecurrenceSteps());
    }

    public static Allowance of(Call call, Limits limits) {
        return call.shared(Allowance.class, () -> new Allowance(limits));
    }

    public WorkBudget work() {
        return work;
    }

    /** Counts an event that is about to be checked and written again, which costs by its size and not the patch's. */
    public void edit(StoredEvent event) {
        editedOctets += event.octets();
        if (editedOctets > limits.maxSizeEdited()) {
            throw MethodError.Type.REQUEST_TOO_LARGE
                    .because("The events to update are together larger than maxSizeEdited, which is "
                            + limits.maxSizeEdited() + " octets; update fewer at a time")
                    .past(ServiceLimit.MAX_SIZE_EDITED);
        }
    }

    /** For a budget that ran out. {@code where} completes "ran out". */
    public static MethodError outOfSteps(Limits limits, String where) {
        return MethodError.Type.CANNOT_CALCULATE_OCCURRENCES
                .because("The work budget, maxRecurrenceSteps, is " + limits.maxRecurrenceSteps() + " and ran out "
                        + where)
                .past(ServiceLimit.MAX_RECURRENCE_STEPS);
    }

    /** Counts a file that is about to be parsed. */
    public void input(long size) {
        parsedOctets += size;
        if (parsedOctets > limits.maxSizeParse()) {
            throw MethodError.Type.REQUEST_TOO_LARGE
                    .because("The files to parse are together larger than maxSizeParse, which is "
                            + limits.maxSizeParse() + " octets")
                    .past(ServiceLimit.MAX_SIZE_PARSE);
        }
    }

    /** Counts a record towards the response, and returns it. */
    public ObjectNode output(ObjectNode record) {
        Json.weigh(record, weight -> octets += weight);
        if (octets > limits.maxSizeResponse()) {
            throw MethodError.Type.REQUEST_TOO_LARGE
                    .because("The response would be larger than maxSizeResponse, which is " + limits.maxSizeResponse()
                            + " octets; ask for fewer events or properties")
                    .past(ServiceLimit.MAX_SIZE_RESPONSE);
        }
        return record;
    }
}
