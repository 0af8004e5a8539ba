package org.kalends.jmap.set;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.SetError;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Reference;
import org.kalends.jmap.set.SetTarget.Write;
import org.kalends.jmap.sync.Records;
import org.kalends.json.Footprint;
import org.kalends.json.Id;
import org.kalends.json.InvalidPatchException;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Usage;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** Foo/set, for any Foo. The caller holds the account's lock, and commits all of it or none. */
public final class SetMethod {
    /** How many times over a record is in memory while it is checked and written. */
    private static final int COPIES_IN_CREATE = 2;

    private static final int COPIES_IN_UPDATE = 5;

    private final Call call;
    private final SetTarget target;
    private final Consumer<ObjectNode> beforeCreate;
    private final SetOutcome outcome = new SetOutcome();

    private SetMethod(Call call, SetTarget target, Consumer<ObjectNode> beforeCreate) {
        this.beforeCreate = beforeCreate;
        this.call = call;
        this.target = target;
    }

    public static ObjectNode answer(Call call, SetArguments set, Records records, SetTarget target) {
        return answer(call, set, records, target, record -> {});
    }

    static ObjectNode answer(
            Call call, SetArguments set, Records records, SetTarget target, Consumer<ObjectNode> beforeCreate) {
        call.arguments().refuseUnknown();
        String oldState = records.state().toString();
        if (set.ifInState() != null && !set.ifInState().equals(oldState)) {
            throw MethodError.Type.STATE_MISMATCH.because("ifInState is not the current state");
        }
        SetOutcome outcome = new SetMethod(call, target, beforeCreate).run(set);
        ObjectNode response = records.response()
                .put("oldState", oldState)
                .put("newState", records.state().toString());
        outcome.writeTo(response);
        return response;
    }

    /** For a type that has neither an account nor a state (RFC 8620 section 7.2.2). */
    public static ObjectNode answerWithoutAccount(Call call, SetArguments set, SetTarget target) {
        call.arguments().refuseUnknown();
        if (set.ifInState() != null) {
            throw MethodError.invalidArguments("ifInState is not taken, as this type has no state");
        }
        ObjectNode response = Json.object();
        new SetMethod(call, target, record -> {}).run(set).writeTo(response);
        return response;
    }

    private SetOutcome run(SetArguments set) {
        // Destroys go first where they can, so that a create may take over a unique value or quota that they free.
        Map<Boolean, List<Reference>> destroys = set.destroy().stream()
                .collect(Collectors.partitioningBy(
                        reference -> reference.isCreationId() && set.create().containsKey(reference.id())));
        requireNonNull(destroys.get(false)).forEach(this::destroy);
        target.creating(
                set.create().values(), () -> inOrderOfReference(set.create()).forEach(this::attemptCreate));
        set.update().forEach((reference, patch) -> attempt(reference, outcome.notUpdated, id -> update(id, patch)));
        requireNonNull(destroys.get(true)).forEach(this::destroy);
        target.finish(outcome);
        return outcome;
    }

    /** RFC 8620 section 5.3. In a cycle, one record refers to what does not exist yet, and is refused for that. */
    private Map<Id, ObjectNode> inOrderOfReference(Map<Id, ObjectNode> creates) {
        Map<Id, ObjectNode> ordered = new LinkedHashMap<>();
        Set<Id> entered = new HashSet<>();
        Deque<Id> pending = new ArrayDeque<>(creates.keySet());
        while (!pending.isEmpty()) {
            Id id = pending.getFirst();
            ObjectNode record = requireNonNull(creates.get(id));
            if (entered.add(id)) {
                target.creationIdsIn(record).stream()
                        .filter(other -> creates.containsKey(other) && !entered.contains(other))
                        .forEach(pending::addFirst);
            } else {
                ordered.putIfAbsent(pending.removeFirst(), record);
            }
        }
        return ordered;
    }

    private void attempt(Reference reference, Map<String, ObjectNode> failures, Consumer<Id> action) {
        Optional<Id> id = call.resolve(reference);
        try {
            action.accept(id.orElseThrow(() -> SetError.Type.NOT_FOUND.because("Nothing was created as " + reference)));
        } catch (SetError error) {
            failures.put(id.map(Id::value).orElse(reference.toString()), refusal(error));
        }
    }

    private void attemptCreate(Id creationId, ObjectNode record) {
        try {
            create(creationId, record);
        } catch (SetError error) {
            outcome.notCreated.put(creationId.value(), refusal(error));
        }
    }

    private ObjectNode refusal(SetError error) {
        error.limit().ifPresent(call::exceeded);
        return error.toJson();
    }

    private void create(Id creationId, ObjectNode sent) {
        Usage.current().peak(COPIES_IN_CREATE * Footprint.of(sent));
        Storable.check(sent);
        beforeCreate.accept(sent);
        ObjectNode record = sent.deepCopy();
        List<Violation> violations = restoreServerSet(Json.object(), record, name -> sent.hasNonNull(name));
        Write write = checked(violations, () -> target.create(record));
        write.store().run();

        ObjectNode serverSet = Json.object();
        write.result().forEachEntry((name, value) -> {
            if (!Json.same(sent.get(name), value)) {
                serverSet.set(name, value);
            }
        });
        outcome.created(creationId, serverSet);
        call.created(creationId, new Id(write.result().path("id").stringValue()));
    }

    private void update(Id id, ObjectNode patchObject) {
        if (outcome.wasDestroyed(id)) {
            throw SetError.Type.WILL_DESTROY.because("The same call destroys this record");
        }
        SetTarget.Update update =
                target.update(id).orElseThrow(() -> SetError.Type.NOT_FOUND.because("No record has this id"));
        ObjectNode current = update.current();
        Usage.current().peak(COPIES_IN_UPDATE * (Footprint.of(current) + Footprint.of(patchObject)));
        Patch patch;
        ObjectNode asked;
        try {
            patch = Patch.parse(target.normalise(patchObject, current));
            asked = patch.applyTo(current, Patch.Dialect.JMAP);
        } catch (InvalidPatchException e) {
            throw SetError.Type.INVALID_PATCH.because(e.path() + " " + e.reason());
        }
        Storable.check(asked);
        ObjectNode patched = asked.deepCopy();
        List<Violation> violations = restoreServerSet(current, patched, name -> differs(current, asked, name));
        Write write = checked(violations, () -> update.check().apply(patched, patch));
        write.store().run();

        ObjectNode serverSet = Json.object();
        Stream.concat(write.result().propertyNames().stream(), asked.propertyNames().stream())
                .filter(name -> differs(asked, write.result(), name))
                .forEach(name -> serverSet.set(name, write.result().get(name)));
        outcome.updated(id, serverSet);
    }

    private void destroy(Reference reference) {
        attempt(reference, outcome.notDestroyed, id -> {
            if (!outcome.wasDestroyed(id)) {
                target.destroy(id);
                outcome.destroyed(id);
            }
        });
    }

    /** Puts the server's values back into the record, and names those that the client tried to change. */
    private List<Violation> restoreServerSet(ObjectNode current, ObjectNode record, Predicate<String> wasChanged) {
        List<Violation> violations = new ArrayList<>();
        for (String name : new TreeSet<>(target.serverSetProperties())) {
            if (wasChanged.test(name)) {
                violations.add(Violation.of(name, "is set by the server"));
            }
            record.remove(name);
            if (current.has(name)) {
                record.set(name, current.get(name));
            }
        }
        return violations;
    }

    /** Runs the type's own checks even if ours have failed, so that the error lists every invalid property. */
    private static Write checked(List<Violation> violations, Supplier<Write> check) {
        Write write;
        try {
            write = check.get();
        } catch (SetError error) {
            if (violations.isEmpty()) {
                throw error;
            }
            throw SetError.invalidProperties(Stream.concat(violations.stream(), error.violations().stream())
                    .toList());
        }
        SetError.check(violations);
        return write;
    }

    /** A null property and an absent one are the same. */
    private static boolean differs(ObjectNode a, ObjectNode b, String name) {
        return (a.hasNonNull(name) || b.hasNonNull(name)) && !Json.same(a.get(name), b.get(name));
    }
}
