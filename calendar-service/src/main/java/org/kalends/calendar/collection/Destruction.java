package org.kalends.calendar.collection;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.kalends.contracts.directory.Closure;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.SetError;
import org.kalends.json.Id;
import org.kalends.kit.Faults;
import org.kalends.kit.internal.InternalCallException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The destroys of one /set, from their committed intents to the call's commit or failure. */
final class Destruction {
    private static final Logger LOG = LoggerFactory.getLogger(Destruction.class);

    private final CollectionKind kind;
    private final Intents intents;
    private final Map<Id, Intent> byCollection;
    private final Closure.Action action;
    private boolean mayHaveClosed;

    Destruction(CollectionKind kind, Intents intents, List<Intent> declared, boolean removeItems) {
        this.kind = kind;
        this.intents = intents;
        this.byCollection = declared.stream().collect(Collectors.toMap(Intent::collectionId, intent -> intent));
        this.action = removeItems ? Closure.Action.EMPTY_AND_CLOSE : Closure.Action.CLOSE_IF_EMPTY;
    }

    /** Deletes the intents in the call's transaction, so that they outlive the call only if it does not commit. */
    void begin() {
        if (!intents.take(byCollection.values())) {
            throw overtaken();
        }
    }

    /** Returns only once the collection is empty and takes nothing more. */
    void close(Id collectionId) {
        Intent intent = byCollection.get(collectionId);
        if (intent == null) {
            throw SetError.Type.NOT_FOUND.because("The " + kind.noun() + " did not exist when the call began");
        }
        switch (send(intent)) {
            case CLOSED -> mayHaveClosed = true;
            case NOT_EMPTY ->
                throw kind.notEmpty()
                        .because("The %s has %ss, and %s is false"
                                .formatted(kind.noun(), kind.item(), kind.removeItemsArgument()));
            case FORBIDDEN ->
                throw SetError.Type.FORBIDDEN.because(
                        "The %s has private %ss, which only its owner can destroy".formatted(kind.noun(), kind.item()));
            case ABANDONED -> throw overtaken();
        }
    }

    /** Tidies up after a call that did not commit, or may not have, and gives the error to report. */
    RuntimeException failed(Id accountId, RuntimeException fault) {
        try {
            if (mayHaveClosed) {
                intents.giveUp(accountId, byCollection.values());
            } else if (!byCollection.isEmpty()) {
                intents.withdraw(accountId, byCollection.values());
            }
        } catch (RuntimeException e) {
            LOG.warn("Intents to destroy collections are left until they time out", Faults.redacted(e));
        }
        if (!mayHaveClosed) {
            return fault;
        }
        LOG.warn("Destroying collections was interrupted, and is left to the sweeper", Faults.redacted(fault));
        return MethodError.Type.SERVER_PARTIAL_FAIL.because("The call was interrupted, and some of its " + kind.noun()
                + "s may yet be destroyed; fetch the data again");
    }

    private Closure.Outcome send(Intent intent) {
        try {
            return intents.send(intent, action);
        } catch (InternalCallException e) {
            mayHaveClosed |= e.mayHaveRun();
            throw MethodError.Type.SERVER_UNAVAILABLE.because("Nothing was changed, as " + e.getMessage());
        }
    }

    private static MethodError overtaken() {
        return MethodError.Type.SERVER_UNAVAILABLE.because("Nothing was changed, as the account was busy for too long");
    }
}
