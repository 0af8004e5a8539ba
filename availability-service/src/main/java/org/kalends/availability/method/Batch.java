package org.kalends.availability.method;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.kalends.availability.timeline.Interval;
import org.kalends.contracts.Service;
import org.kalends.contracts.availability.ScheduleQuery;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.call.Arguments;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Footprint;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import org.kalends.kit.Limits;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import tools.jackson.databind.node.ObjectNode;

/** What the calls of one batch share: their bounds, and the way to event-service. */
final class Batch {
    private final InternalClient client;
    private final AvailabilityRate rate;
    private final Limits limits;
    private final WorkBudget work;
    private long octets;
    private @Nullable MethodError outage;

    Batch(InternalClient client, AvailabilityRate rate, Limits limits) {
        this.client = client;
        this.rate = rate;
        this.limits = limits;
        this.work = new WorkBudget(limits.maxRecurrenceSteps());
    }

    WorkBudget work() {
        return work;
    }

    /** Reads {@code utcStart} and {@code utcEnd}. */
    Interval window(Arguments arguments) {
        Instant start = time(arguments, "utcStart");
        Instant end = time(arguments, "utcEnd");
        if (!end.isAfter(start)) {
            throw MethodError.invalidArguments("utcEnd must be after utcStart");
        }
        if (Duration.between(start, end).compareTo(Duration.ofDays(limits.maxAvailabilityDays())) > 0) {
            throw MethodError.Type.TOO_LARGE
                    .because("The period is longer than maxAvailabilityDuration, which is P"
                            + limits.maxAvailabilityDays() + "D")
                    .past(ServiceLimit.MAX_AVAILABILITY_DAYS);
        }
        return Interval.of(start, end);
    }

    private static Instant time(Arguments arguments, String name) {
        return arguments.parsed(name, "a UTCDateTime", DateTimes::parseUtc).orElseThrow(() -> Arguments.missing(name));
    }

    ScheduleQuery.Answer ask(ScheduleQuery query) {
        if (outage != null) {
            // Another try could wait out another time-out.
            throw outage;
        }
        work.spend(1);
        output(Json.object());
        rate.admit(query.caller());
        ScheduleQuery.Answer answer;
        try {
            answer = client.post(Service.EVENT_SERVICE, ScheduleQuery.PATH, query, Batch::read);
        } catch (InternalCallException e) {
            outage = MethodError.Type.SERVER_UNAVAILABLE.because(String.valueOf(e.getMessage()));
            throw outage;
        }
        rate.chargeFurther(query.caller(), answer.schedules().size() - 1);
        work.spend(answer.steps());
        ScheduleQuery.Refusal refusal = answer.refusal();
        if (refusal != null) {
            throw refusal.toError();
        }
        return answer;
    }

    /** It is taken off the connection first, so that event-service does not wait while this waits for room. */
    private static ScheduleQuery.Answer read(InternalClient.Answer answer) throws IOException {
        try (Spool json = Spool.read(answer.body(), Long.MAX_VALUE);
                InputStream scanned = json.open();
                InputStream parsed = json.open()) {
            Usage.current().hold(Footprint.ofText(scanned));
            return Json.MAPPER.readValue(parsed, ScheduleQuery.Answer.class);
        }
    }

    /** Counts an item towards the response, and returns it. */
    ObjectNode output(ObjectNode item) {
        Json.weigh(item, weight -> octets += weight);
        if (octets > limits.maxSizeResponse()) {
            throw MethodError.Type.REQUEST_TOO_LARGE
                    .because("The response would be larger than maxSizeResponse, which is " + limits.maxSizeResponse()
                            + " octets; ask for less at a time")
                    .past(ServiceLimit.MAX_SIZE_RESPONSE);
        }
        return item;
    }
}
