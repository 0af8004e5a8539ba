package org.kalends.jmap.set;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.SetError;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Reference;
import org.kalends.jmap.sync.Records;
import org.kalends.json.Footprint;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Foo/copy, for any Foo (RFC 8620 section 5.4). It reads in one transaction, and then writes in another. */
public final class CopyMethod {
    private final Call call;
    private final String typeName;
    private final Id fromAccountId;
    private final Optional<String> ifFromInState;
    private final Optional<String> ifInState;
    private final Optional<String> destroyFromIfInState;
    private final boolean destroyOriginals;
    private final Map<Id, ObjectNode> asked;
    private final Map<Id, Id> originalIds = new HashMap<>();
    private final Map<Id, ObjectNode> copies = new LinkedHashMap<>();
    private final ObjectNode unread = Json.object();

    public CopyMethod(Call call, String typeName, int maxObjectsInSet) {
        this.call = call;
        this.typeName = typeName;
        Arguments arguments = call.arguments();
        fromAccountId = arguments.id("fromAccountId").orElseThrow(() -> Arguments.missing("fromAccountId"));
        if (fromAccountId.equals(arguments.accountId())) {
            throw MethodError.invalidArguments("accountId must differ from fromAccountId");
        }
        ifFromInState = arguments.string("ifFromInState");
        ifInState = arguments.string("ifInState");
        destroyFromIfInState = arguments.string("destroyFromIfInState");
        destroyOriginals = arguments.flag("onSuccessDestroyOriginal", false);
        if (arguments.object("create").isEmpty()) {
            throw Arguments.missing("create");
        }
        asked = SetArguments.objects(arguments, "create", Id::parse);
        arguments.refuseUnknown();
        if (asked.size() > maxObjectsInSet) {
            throw MethodError.Type.REQUEST_TOO_LARGE
                    .because("The call copies more than maxObjectsInSet, which is " + maxObjectsInSet)
                    .past(ServiceLimit.MAX_OBJECTS_IN_SET);
        }
    }

    public Id fromAccountId() {
        return fromAccountId;
    }

    /**
     * Reads the originals.
     *
     * @param original from an id and the properties that the client gives, to the others that the copy takes over. It
     *     may refuse with a {@link SetError}.
     */
    public void read(Records from, BiFunction<Id, ObjectNode, ObjectNode> original) {
        if (ifFromInState
                .filter(state -> !state.equals(from.state().toString()))
                .isPresent()) {
            throw MethodError.Type.STATE_MISMATCH.because("ifFromInState is not the current state");
        }
        asked.forEach((creationId, given) -> {
            try {
                Id id = originalId(given);
                ObjectNode own = Json.object().setAll(given).without("id");
                ObjectNode copy = original.apply(id, own).setAll(own);
                Usage.current().hold(Footprint.of(copy));
                copies.put(creationId, copy);
                originalIds.put(creationId, id);
            } catch (SetError error) {
                unread.set(creationId.value(), error.toJson());
            }
        });
    }

    private Id originalId(ObjectNode given) {
        Reference reference = given.path("id")
                .stringValueOpt()
                .flatMap(Reference::parse)
                .orElseThrow(() -> SetError.invalidProperties(
                        List.of(Violation.of("id", "must be the id of the record to copy"))));
        return call.resolve(reference)
                .orElseThrow(() -> SetError.Type.NOT_FOUND.because("Nothing was created as " + reference));
    }

    /** Creates the copies, under the account's lock. {@code prepare} gets each just before it is checked. */
    public ObjectNode write(Records to, SetTarget target, Consumer<ObjectNode> prepare) {
        ObjectNode set = SetMethod.answer(
                call, new SetArguments(ifInState.orElse(null), copies, Map.of(), List.of()), to, target, prepare);
        ObjectNode notCreated = unread.deepCopy();
        set.path("notCreated").forEachEntry(notCreated::set);
        if (destroyOriginals && !set.path("created").isEmpty()) {
            ObjectNode destroy = Json.object()
                    .put("accountId", fromAccountId.value())
                    .put("ifInState", destroyFromIfInState.orElse(null));
            ArrayNode ids = destroy.putArray("destroy");
            set.path("created")
                    .propertyNames()
                    .forEach(creationId -> ids.add(
                            requireNonNull(originalIds.get(new Id(creationId))).value()));
            call.thenCall(typeName + "/set", destroy);
        }
        return Json.object()
                .put("fromAccountId", fromAccountId.value())
                .setAll(set.retain("accountId", "oldState", "newState", "created"))
                .set("notCreated", Json.orNull(notCreated));
    }
}
