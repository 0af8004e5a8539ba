package org.kalends.calendar.account;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.SetError;
import org.kalends.jmap.WireNames;
import org.kalends.jmap.set.SetOutcome;
import org.kalends.jmap.set.SetTarget;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;

/** The part of a /set that is the same for every type here. A subclass knows the type's properties. */
public abstract class RecordSet<T extends AccountRecord> implements SetTarget {
    private static final int MAX_RECORD_OCTETS = 64_000;

    private final Edit<T> edit;
    private final SetCall set;

    protected RecordSet(Edit<T> edit, SetCall set) {
        this.edit = edit;
        this.set = set;
    }

    /** A record with a fresh id, not yet stored. */
    protected abstract T blank(Id accountId);

    /**
     * Checks what a client wants the record to be, and changes nothing. Throws {@code invalidProperties} for the
     * violations given together with its own.
     *
     * @return every property that a client can set, with defaults filled in
     */
    protected abstract ObjectNode check(T record, ObjectNode wanted, List<Violation> violations);

    /** Gives the record properties that have passed {@link #check}. */
    protected abstract void apply(T record, ObjectNode properties);

    /** The record in the form that this /set speaks of. */
    protected ObjectNode shown(T record) {
        return record.toJson();
    }

    /** The last step before a record goes. It may refuse with a {@link SetError}. */
    protected void beforeDestroy(T record) {}

    @Override
    public Set<String> serverSetProperties() {
        return edit.type().serverSet();
    }

    @Override
    public Write create(ObjectNode wanted) {
        T record = blank(edit.accountId());
        ObjectNode result = checked(record, wanted, wanted.propertyNames().stream());
        if (edit.isFull()) {
            throw SetError.Type.OVER_QUOTA
                    .because("An account may have at most %d %s objects (%s)"
                            .formatted(
                                    edit.type().maxInAccount(),
                                    edit.type().dataType().typeName(),
                                    WireNames.of(edit.type().quota())))
                    .past(edit.type().quota());
        }
        return new Write(result, () -> {
            apply(record, result);
            edit.add(record);
        });
    }

    @Override
    public Optional<Update> update(Id id) {
        return edit.find(id)
                .map(record -> new Update(shown(record), (patched, patch) -> update(record, patched, patch)));
    }

    private Write update(T record, ObjectNode patched, Patch patch) {
        ObjectNode result =
                checked(record, patched, patch.entries().keySet().stream().map(Pointer::first));
        return new Write(result, () -> {
            if (!Json.same(shown(record), result)) {
                edit.change(record, () -> apply(record, result));
            }
        });
    }

    @Override
    public void destroy(Id id) {
        T record = edit.find(id).orElseThrow(() -> SetError.Type.NOT_FOUND.because("No record has this id"));
        beforeDestroy(record);
        edit.remove(record);
    }

    @Override
    public void finish(SetOutcome outcome) {
        Optional<Id> wanted = outcome.allSucceeded() ? set.wantedDefault() : Optional.empty();
        for (T record : edit.finish(wanted)) {
            if (edit.type().showsDefault()) {
                outcome.serverSet(record.id(), "isDefault", BooleanNode.valueOf(record.isDefault()));
            }
        }
    }

    private ObjectNode checked(T record, ObjectNode wanted, Stream<String> named) {
        ObjectNode result =
                shown(record).setAll(check(record, wanted, edit.type().unknown(named)));
        checkSize(result);
        return result;
    }

    /** {@code shareWith} has a limit of its own. */
    public static void checkSize(ObjectNode record) {
        if (Json.bytes(Json.object().setAll(record).without("shareWith")).length > MAX_RECORD_OCTETS) {
            throw SetError.Type.TOO_LARGE
                    .because("The object is larger than " + MAX_RECORD_OCTETS + " octets")
                    .past(ServiceLimit.MAX_SIZE_RECORD);
        }
    }
}
