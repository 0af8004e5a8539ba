package org.kalends.calendar.account;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.directory.HandOvers;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.get.GetMethod;
import org.kalends.jmap.get.GetSource;
import org.kalends.jmap.set.SetArguments;
import org.kalends.jmap.set.SetMethod;
import org.kalends.jmap.set.SetTarget;
import org.kalends.jmap.sync.ChangesMethod;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import org.kalends.kit.Limits;
import org.kalends.kit.Pages;
import org.kalends.kit.store.Transactions;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** /get, /changes and /set for any {@link RecordType}. */
@Component
public final class StandardMethods {
    private final Transactions transactions;
    private final Accounts accounts;
    private final Journal journal;
    private final HandOvers handOvers;
    private final Limits limits;

    StandardMethods(Transactions transactions, Accounts accounts, Journal journal, HandOvers handOvers, Limits limits) {
        this.transactions = transactions;
        this.accounts = accounts;
        this.journal = journal;
        this.handOvers = handOvers;
        this.limits = limits;
    }

    /** The type's three methods. Its /set is built from {@link #parseSet}, {@link #enforced} and {@link #write}. */
    public List<Method> of(RecordType<?> type, Function<Call, ObjectNode> set) {
        String name = type.dataType().typeName();
        return List.of(
                get(type),
                new Method(name + "/changes", type.capability(), call -> transactions.read(() -> changes(call, type))),
                new Method(name + "/set", type.capability(), set));
    }

    public Method get(RecordType<?> type) {
        return new Method(
                type.dataType().typeName() + "/get",
                type.capability(),
                call -> transactions.read(() -> get(call, type)));
    }

    /** To call once the type's own arguments have been read. One who has no access never gets to the account's lock. */
    public SetCall parseSet(RecordType<?> type, Call call) {
        SetCall set = new SetCall(
                call,
                transactions.read(() -> accounts.open(call)).accountId(),
                SetArguments.parse(call.arguments(), limits.maxObjectsInSet()),
                type.showsDefault() ? call.arguments().reference("onSuccessSetIsDefault") : Optional.empty());
        call.arguments().refuseUnknown();
        return set;
    }

    /** Succeeds only if event-service enforces both the account's earlier changes and those that the work commits. */
    public ObjectNode enforced(Id accountId, Supplier<ObjectNode> work) {
        if (!handOvers.complete(accountId)) {
            throw MethodError.Type.SERVER_UNAVAILABLE.because(
                    "Nothing was changed, as earlier changes to this account cannot be handed to event-service yet");
        }
        ObjectNode response = work.get();
        if (!handOvers.complete(accountId)) {
            throw MethodError.Type.SERVER_PARTIAL_FAIL.because(
                    "The changes are saved, and will apply to events and tasks once event-service has them; fetch the data again");
        }
        return response;
    }

    /** Runs the /set in one transaction, on a target made for the caller. */
    public <T extends AccountRecord> ObjectNode write(
            RecordType<T> type, SetCall set, BiFunction<Edit<T>, Access, SetTarget> target) {
        return transactions.write(set.accountId(), () -> {
            Access access = accounts.openToWrite(set.call());
            Edit<T> edit = journal.edit(type, access.accountId(), Actor.user(access.userId()));
            return SetMethod.answer(
                    set.call(), set.arguments(), type.views().history(access), target.apply(edit, access));
        });
    }

    private ObjectNode get(Call call, RecordType<?> type) {
        Access access = accounts.open(call);
        RecordViews views = type.views();
        Stored stored = new Stored(type, views.home(access), views.visible(access), views.view(access));
        return GetMethod.answer(call, views.history(access), stored, limits.maxObjectsInGet());
    }

    private ObjectNode changes(Call call, RecordType<?> type) {
        return ChangesMethod.answer(call, type.views().history(accounts.open(call)), limits.maxObjectsInGet());
    }

    private record Stored(RecordType<?> type, Id accountId, Predicate<Id> visible, UnaryOperator<ObjectNode> view)
            implements GetSource {
        /** So many are loaded before their memory is counted. */
        private static final int IDS_A_QUERY = 50;

        @Override
        public boolean hasProperty(String name) {
            return type.properties().contains(name);
        }

        @Override
        public List<Id> ids(int limit) {
            return type.repository().findIds(accountId.value(), Limit.unlimited()).stream()
                    .map(Id::new)
                    .filter(visible)
                    .limit(limit)
                    .toList();
        }

        @Override
        public List<ObjectNode> read(Set<Id> ids, @Nullable Set<String> properties) {
            List<ObjectNode> found = new ArrayList<>();
            forEach(ids, properties, found::add);
            return found;
        }

        @Override
        public void forEach(Set<Id> ids, @Nullable Set<String> properties, Consumer<ObjectNode> consumer) {
            List<String> wanted = ids.stream().filter(visible).map(Id::value).toList();
            for (List<String> some : Pages.of(wanted, IDS_A_QUERY)) {
                for (AccountRecord record : type.repository().findByAccountIdAndIdIn(accountId.value(), some)) {
                    ObjectNode json = record.toJson();
                    // The entity keeps its text until the transaction ends.
                    Json.weigh(json, Usage.current()::hold);
                    consumer.accept(view.apply(json));
                }
            }
        }
    }
}
