package org.kalends.calendar.account;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.kalends.contracts.DataType;
import org.kalends.jmap.Capability;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.get.GetMethod;
import org.kalends.jmap.get.GetSource;
import org.kalends.jmap.query.QueryChangesMethod;
import org.kalends.jmap.query.QueryMethod;
import org.kalends.jmap.query.QuerySource;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.jmap.sync.ChangesMethod;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.store.Transactions;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The five standard methods of a type of RFC 9670, which a user finds only in their own account. */
@Component
public final class OwnAccountMethods {
    private final Transactions transactions;
    private final Accounts accounts;
    private final Limits limits;

    OwnAccountMethods(Transactions transactions, Accounts accounts, Limits limits) {
        this.transactions = transactions;
        this.accounts = accounts;
        this.limits = limits;
    }

    /** {@code history} takes the user's id. */
    public <C, P, S extends GetSource & QuerySource<C, P>> List<Method> of(
            DataType type,
            Function<Id, ChangeSource> history,
            Function<Call, S> source,
            Function<Call, ObjectNode> set) {
        String name = type.typeName();
        int max = limits.maxObjectsInGet();
        return List.of(
                read(name + "/get", history, (call, log) -> GetMethod.answer(call, log, source.apply(call), max)),
                read(name + "/changes", history, (call, log) -> ChangesMethod.answer(call, log, max)),
                read(name + "/query", history, (call, log) -> QueryMethod.answer(call, log, source.apply(call))),
                read(
                        name + "/queryChanges",
                        history,
                        (call, log) -> QueryChangesMethod.answer(call, log, source.apply(call))),
                new Method(name + "/set", Capability.PRINCIPALS, set));
    }

    private Method read(
            String name, Function<Id, ChangeSource> history, BiFunction<Call, ChangeSource, ObjectNode> answer) {
        return new Method(
                name,
                Capability.PRINCIPALS,
                call -> transactions.read(() ->
                        answer.apply(call, history.apply(accounts.openOwn(call).userId()))));
    }
}
