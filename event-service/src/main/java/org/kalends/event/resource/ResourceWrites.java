package org.kalends.event.resource;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.caldav.CollectionRef;
import org.kalends.contracts.caldav.ResourceWrite;
import org.kalends.event.account.Accounts;
import org.kalends.event.scheduling.Schedulers;
import org.kalends.event.store.CollectionEntries;
import org.kalends.event.view.EventViews;
import org.kalends.event.write.MixedPrivacyException;
import org.kalends.event.write.WritePath;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.kit.Limits;
import org.kalends.kit.metrics.LimitRefusals;
import org.kalends.kit.store.ChangeLog;
import org.springframework.stereotype.Component;

/** Makes each write of a resource in a transaction of its own, and says what became of it. */
@Component
record ResourceWrites(
        Accounts accounts,
        WritePath writePath,
        Schedulers schedulers,
        Resources resources,
        ResourceNames names,
        CollectionEntries entries,
        EventViews views,
        ChangeLog changeLog,
        LimitRefusals refusals,
        Limits limits) {

    /** Ends the transaction with nothing written. */
    static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient ResourceWrite.Result result;

        Refused(ResourceWrite.Status status, String reason, ResourceWrite.@Nullable Place holder) {
            super(reason, null, false, false);
            result = new ResourceWrite.Result(status, reason, null, holder);
        }

        static Refused noCollection() {
            return new Refused(ResourceWrite.Status.NO_COLLECTION, "The collection does not exist", null);
        }
    }

    ResourceWrite.Result apply(ResourceWrite write) {
        CollectionRef ref = write.place().collection();
        try {
            return accounts.write(write.caller(), ref.accountId(), access -> {
                        OpenCollection in = OpenCollection.of(access, ref.id()).orElseThrow(Refused::noCollection);
                        return new ResourceWrite.Result(
                                ResourceWrite.Status.DONE, "", new ResourceEdit(this, in, write).run(), null);
                    })
                    .orElseThrow(Refused::noCollection);
        } catch (Refused refused) {
            return refused.result;
        } catch (SetError error) {
            error.limit().ifPresent(refusals::count);
            return refusal(status(error), String.valueOf(error.getMessage()));
        } catch (MixedPrivacyException e) {
            return refusal(ResourceWrite.Status.INVALID, "CLASS must be the same on all instances with this UID");
        } catch (BudgetExceededException e) {
            refusals.count(ServiceLimit.MAX_RECURRENCE_STEPS);
            return refusal(
                    ResourceWrite.Status.INVALID,
                    "Its recurrences take more than maxRecurrenceSteps, which is " + limits.maxRecurrenceSteps());
        }
    }

    private static ResourceWrite.Result refusal(ResourceWrite.Status status, String reason) {
        return new ResourceWrite.Result(status, reason, null, null);
    }

    private static ResourceWrite.Status status(SetError error) {
        if (error.limit().equals(Optional.of(ServiceLimit.MAX_PARTICIPANTS_PER_EVENT))) {
            return ResourceWrite.Status.TOO_MANY_PARTICIPANTS;
        }
        return switch (error.type()) {
            case FORBIDDEN -> ResourceWrite.Status.FORBIDDEN;
            case ALREADY_EXISTS -> ResourceWrite.Status.UID_CONFLICT;
            case TOO_LARGE -> ResourceWrite.Status.TOO_LARGE;
            case OVER_QUOTA -> ResourceWrite.Status.OVER_QUOTA;
            case RATE_LIMIT -> ResourceWrite.Status.RATE_LIMIT;
            default -> ResourceWrite.Status.INVALID;
        };
    }
}
