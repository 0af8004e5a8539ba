package org.kalends.event;

import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.compat.Adapter;
import org.kalends.contracts.DataType;
import org.kalends.event.account.Account;
import org.kalends.event.account.Accounts;
import org.kalends.event.blob.Attachments;
import org.kalends.event.get.EventGet;
import org.kalends.event.query.EventQuery;
import org.kalends.event.set.EventSet;
import org.kalends.event.store.EventStore;
import org.kalends.event.view.Allowance;
import org.kalends.event.write.AccountWriter;
import org.kalends.event.write.EventChecks;
import org.kalends.event.write.EventRules;
import org.kalends.event.write.MixedPrivacyException;
import org.kalends.event.write.WritePath;
import org.kalends.jmap.Capability;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.get.GetMethod;
import org.kalends.jmap.query.QueryChangesMethod;
import org.kalends.jmap.query.QueryMethod;
import org.kalends.jmap.set.SetArguments;
import org.kalends.jmap.set.SetMethod;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.jmap.sync.ChangesMethod;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.kit.Limits;
import org.kalends.kit.serving.JmapMethods;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.Transactions;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The standard methods of CalendarEvent, each in its transaction. */
@Component
final class EventMethods implements JmapMethods {
    private final Adapter adapter = Adapter.forEvents();
    private final Transactions transactions;
    private final Accounts accounts;
    private final ChangeLog changeLog;
    private final EventStore events;
    private final Attachments attachments;
    private final WritePath writePath;
    private final Limits limits;
    private final Clock clock;

    EventMethods(
            Transactions transactions,
            Accounts accounts,
            ChangeLog changeLog,
            EventStore events,
            Attachments attachments,
            WritePath writePath,
            Limits limits,
            Clock clock) {
        this.transactions = transactions;
        this.accounts = accounts;
        this.changeLog = changeLog;
        this.events = events;
        this.attachments = attachments;
        this.writePath = writePath;
        this.limits = limits;
        this.clock = clock;
    }

    @Override
    public List<Method> methods() {
        return Stream.of(
                        reading(
                                "get",
                                (call, account) -> GetMethod.answer(
                                        call,
                                        history(account),
                                        new EventGet(call.arguments(), account, events, Allowance.of(call, limits)),
                                        limits.maxObjectsInGet())),
                        listing(
                                "changes",
                                (call, account) ->
                                        ChangesMethod.answer(call, history(account), limits.maxObjectsInGet())),
                        listing(
                                "query",
                                (call, account) -> QueryMethod.answer(call, history(account), query(call, account))),
                        listing(
                                "queryChanges",
                                (call, account) ->
                                        QueryChangesMethod.answer(call, history(account), query(call, account))),
                        method("set", call -> set(call, Set.of())))
                .map(adapter::adapt)
                .toList();
    }

    private ObjectNode set(Call call, Set<String> mixedUids) {
        try {
            return accounts.write(call, account -> set(call, account, mixedUids));
        } catch (MixedPrivacyException e) {
            if (mixedUids.containsAll(e.uids())) {
                throw e;
            }
            call.forgetCreated();
            return set(
                    call, Stream.concat(mixedUids.stream(), e.uids().stream()).collect(Collectors.toSet()));
        }
    }

    private ObjectNode set(Call call, Account account, Set<String> mixedUids) {
        SetArguments arguments = SetArguments.parse(call.arguments(), limits.maxObjectsInSet());
        AccountWriter writer = writePath.open(account);
        EventChecks checks = new EventChecks(account, call.caller(), writer, events, attachments, limits, mixedUids);
        EventRules rules = new EventRules(account, checks, clock.instant());
        EventSet target = new EventSet(call, account, events, writer, rules, Allowance.of(call, limits));
        return SetMethod.answer(call, arguments, history(account), adapter.adapt(call, target));
    }

    private EventQuery query(Call call, Account account) {
        return new EventQuery(call, account, events, limits);
    }

    private ChangeSource history(Account account) {
        return changeLog.history(account.id(), DataType.CALENDAR_EVENT, account.owner());
    }

    /** Lists of ids count towards the response once they are whole; /get counts each record as it goes. */
    private Method listing(String verb, BiFunction<Call, Account, ObjectNode> handler) {
        return reading(verb, (call, account) -> Allowance.of(call, limits).output(handler.apply(call, account)));
    }

    private Method reading(String verb, BiFunction<Call, Account, ObjectNode> handler) {
        return method(verb, call -> transactions.read(() -> handler.apply(call, accounts.open(call))));
    }

    private Method method(String verb, Function<Call, ObjectNode> handler) {
        return new Method(DataType.CALENDAR_EVENT.typeName() + "/" + verb, Capability.CALENDARS, call -> {
            try {
                return handler.apply(call);
            } catch (BudgetExceededException e) {
                throw Allowance.outOfSteps(limits, "in this call");
            }
        });
    }
}
