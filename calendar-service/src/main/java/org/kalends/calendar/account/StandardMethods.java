package org.kalends.calendar.account;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.directory.HandOvers;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.jmap.Capability;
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
import org.kalends.kit.Limits;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.Transactions;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** /get, /changes and /set in the caller's own account, for any {@link RecordType}. */
@Component
public final class StandardMethods {
    private final Transactions transactions;
    private final Principals principals;
    private final Journal journal;
    private final HandOvers handOvers;
    private final Limits limits;

    StandardMethods(
            Transactions transactions, Principals principals, Journal journal, HandOvers handOvers, Limits limits) {
        this.transactions = transactions;
        this.principals = principals;
        this.journal = journal;
        this.handOvers = handOvers;
        this.limits = limits;
    }

    /** The type's three methods. Its /set is built from {@link #parseSet}, {@link #enforced} and {@link #write}. */
    public List<Method> of(RecordType<?> type, Function<Call, ObjectNode> set) {
        String name = type.dataType().typeName();
        return List.of(
                get(type),
                new Method(name + "/changes", Capability.CALENDARS, call -> read(call, id -> changes(call, type, id))),
                new Method(name + "/set", Capability.CALENDARS, set));
    }

    public Method get(RecordType<?> type) {
        return new Method(
                type.dataType().typeName() + "/get",
                Capability.CALENDARS,
                call -> read(call, id -> get(call, type, id)));
    }

    /** To call once the type's own arguments have been read. */
    public SetCall parseSet(Call call) {
        SetCall set = new SetCall(
                call,
                ownAccount(call),
                SetArguments.parse(call.arguments(), limits.maxObjectsInSet()),
                call.arguments().reference("onSuccessSetIsDefault"));
        call.arguments().refuseUnknown();
        return set;
    }

    /** Succeeds only if event-service enforces both the account's earlier changes and those that the work commits. */
    public ObjectNode enforced(SetCall set, Supplier<ObjectNode> work) {
        if (!handOvers.complete(set.accountId())) {
            throw MethodError.Type.SERVER_UNAVAILABLE.because(
                    "Nothing was changed, as earlier changes to this account cannot be handed to event-service yet");
        }
        ObjectNode response = work.get();
        if (!handOvers.complete(set.accountId())) {
            throw MethodError.Type.SERVER_PARTIAL_FAIL.because(
                    "The changes are saved, and will apply to events once event-service has them; fetch the data again");
        }
        return response;
    }

    /** Runs the /set in one transaction, on a target made for the account's owner. */
    public <T extends AccountRecord> ObjectNode write(
            RecordType<T> type, SetCall set, BiFunction<Edit<T>, Principal, SetTarget> target) {
        Id accountId = set.accountId();
        return transactions.write(
                accountId,
                () -> SetMethod.answer(
                        set.call(),
                        set.arguments(),
                        journal.history(type, accountId),
                        target.apply(journal.edit(type, accountId), owner(accountId))));
    }

    private ObjectNode read(Call call, Function<Id, ObjectNode> answer) {
        Id accountId = ownAccount(call);
        return transactions.read(() -> {
            owner(accountId);
            return answer.apply(accountId);
        });
    }

    private ObjectNode get(Call call, RecordType<?> type, Id accountId) {
        return GetMethod.answer(
                call, journal.history(type, accountId), new Stored(type, accountId), limits.maxObjectsInGet());
    }

    private ObjectNode changes(Call call, RecordType<?> type, Id accountId) {
        return ChangesMethod.answer(call, journal.history(type, accountId), limits.maxObjectsInGet());
    }

    private static Id ownAccount(Call call) {
        Id accountId = call.arguments().accountId();
        if (!accountId.equals(call.caller())) {
            throw accountNotFound();
        }
        return accountId;
    }

    /** The gateway trusts a sign-in for some seconds, in which its principal may have been deleted or disabled. */
    private Principal owner(Id accountId) {
        return principals
                .find(accountId)
                .filter(owner -> !owner.disabled())
                .orElseThrow(StandardMethods::accountNotFound);
    }

    private static MethodError accountNotFound() {
        return MethodError.Type.ACCOUNT_NOT_FOUND.because("You have no account with this id");
    }

    private record Stored(RecordType<?> type, Id accountId) implements GetSource {
        /** PostgreSQL takes at most 65,535 parameters, and maxObjectsInGet can be set higher. */
        private static final int IDS_A_QUERY = 10_000;

        @Override
        public boolean hasProperty(String name) {
            return type.properties().contains(name);
        }

        @Override
        public List<Id> ids(int limit) {
            return type.repository().findIds(accountId.value(), Limit.of(limit)).stream()
                    .map(Id::new)
                    .toList();
        }

        @Override
        public List<ObjectNode> read(Set<Id> ids, @Nullable Set<String> properties) {
            List<String> wanted = List.of(SqlArrays.of(ids));
            List<ObjectNode> found = new ArrayList<>();
            for (int from = 0; from < wanted.size(); from += IDS_A_QUERY) {
                List<String> some = wanted.subList(from, Math.min(from + IDS_A_QUERY, wanted.size()));
                type.repository()
                        .findByAccountIdAndIdIn(accountId.value(), some)
                        .forEach(record -> found.add(record.toJson()));
            }
            return found;
        }
    }
}
