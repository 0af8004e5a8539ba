package org.kalends.jmap.call;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.kalends.jmap.Capability;
import org.kalends.jmap.ServiceLimit;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** One method call in progress: who makes it, its arguments, and what the request has created so far. */
public final class Call {
    private final Caller caller;
    private final Set<Capability> using;
    private final Arguments arguments;
    private final Map<Id, Id> createdEarlier;
    private final Map<Id, Id> createdHere;
    private final Map<Class<?>, Object> shared;
    private final Map<String, ObjectNode> implicit;
    private final Set<ServiceLimit> exceeded;
    private final HandOn fromPrevious;
    private final HandOn toNext;

    Call(
            Caller caller,
            Set<Capability> using,
            ObjectNode arguments,
            Map<Id, Id> createdEarlier,
            Map<Id, Id> createdHere,
            Map<Class<?>, Object> shared,
            Map<String, ObjectNode> implicit,
            Set<ServiceLimit> exceeded,
            HandOn fromPrevious,
            HandOn toNext) {
        this.fromPrevious = fromPrevious;
        this.toNext = toNext;
        this.createdHere = createdHere;
        this.caller = caller;
        this.using = using;
        this.arguments = new Arguments(arguments);
        this.createdEarlier = createdEarlier;
        this.shared = shared;
        this.implicit = implicit;
        this.exceeded = exceeded;
    }

    /** The signed-in principal. */
    public Id caller() {
        return caller.principalId();
    }

    public Optional<Caller.Credential> credential() {
        return Optional.ofNullable(caller.credential());
    }

    public ClientOptions client() {
        return caller.client();
    }

    /** What an absolute URL in the response starts with. */
    public String publicUrl() {
        return caller.publicUrl();
    }

    public boolean uses(Capability capability) {
        return using.contains(capability);
    }

    /** The same call with other arguments, for an adapter to pass on. */
    public Call with(ObjectNode otherArguments) {
        return new Call(
                caller,
                using,
                otherArguments,
                createdEarlier,
                createdHere,
                shared,
                implicit,
                exceeded,
                fromPrevious,
                toNext);
    }

    public Arguments arguments() {
        return arguments;
    }

    /** Empty for a creation id that nothing was created under. */
    public Optional<Id> resolve(Reference reference) {
        if (!reference.isCreationId()) {
            return Optional.of(reference.id());
        }
        return Optional.ofNullable(createdHere.getOrDefault(reference.id(), createdEarlier.get(reference.id())));
    }

    /** Later calls see the creation id only if this one succeeds. */
    public void created(Id creationId, Id id) {
        createdHere.put(creationId, id);
    }

    /** If this call succeeds, the server makes that one next, under the same call id. */
    public void thenCall(String methodName, ObjectNode itsArguments) {
        implicit.put(methodName, itsArguments);
    }

    /** Notes that a limit has refused a part of this call. */
    public void exceeded(ServiceLimit limit) {
        exceeded.add(limit);
    }

    /** For a call that has been rolled back, and starts again. */
    public void forgetCreated() {
        createdHere.clear();
        implicit.clear();
    }

    /** An object that all calls of the batch share, such as a work budget. */
    public <T> T shared(Class<T> type, Supplier<T> first) {
        return type.cast(shared.computeIfAbsent(type, unused -> first.get()));
    }

    public HandOn handOn() {
        return toNext;
    }

    /** What the call before this one has left, if it succeeded. */
    public <T> Optional<T> handedOn(Class<T> type) {
        return fromPrevious.as(type);
    }
}
