package org.kalends.event;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.compat.Adapter;
import org.kalends.event.account.Access;
import org.kalends.event.account.Accounts;
import org.kalends.event.account.Terms;
import org.kalends.event.blob.BlobStore;
import org.kalends.event.get.EventGet;
import org.kalends.event.query.EventQuery;
import org.kalends.event.scheduling.Schedulers;
import org.kalends.event.set.EventCopy;
import org.kalends.event.set.EventSet;
import org.kalends.event.view.Allowance;
import org.kalends.event.view.EventViews;
import org.kalends.event.view.FoundViews;
import org.kalends.event.write.EventEditor;
import org.kalends.event.write.MixedPrivacyException;
import org.kalends.event.write.WritePath;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.get.GetMethod;
import org.kalends.jmap.query.QueryChangesMethod;
import org.kalends.jmap.query.QueryMethod;
import org.kalends.jmap.set.CopyMethod;
import org.kalends.jmap.set.SetArguments;
import org.kalends.jmap.set.SetMethod;
import org.kalends.jmap.set.SetTarget;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.jmap.sync.ChangesMethod;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.kit.Limits;
import org.kalends.kit.serving.JmapMethods;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.Transactions;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The standard methods of CalendarEvent and Task, each in its transaction. */
@Component
final class EventMethods implements JmapMethods {
    private final Adapter adapter = Adapter.forEvents();
    private final Transactions transactions;
    private final Accounts accounts;
    private final ChangeLog changeLog;
    private final EventViews events;
    private final BlobStore blobs;
    private final WritePath writePath;
    private final Schedulers schedulers;
    private final Limits limits;

    EventMethods(
            Transactions transactions,
            Accounts accounts,
            ChangeLog changeLog,
            EventViews events,
            BlobStore blobs,
            WritePath writePath,
            Schedulers schedulers,
            Limits limits) {
        this.transactions = transactions;
        this.accounts = accounts;
        this.changeLog = changeLog;
        this.events = events;
        this.blobs = blobs;
        this.writePath = writePath;
        this.schedulers = schedulers;
        this.limits = limits;
    }

    @Override
    public List<Method> methods() {
        return Arrays.stream(EntryKind.values())
                .flatMap(this::methods)
                .map(adapter::adapt)
                .toList();
    }

    private Stream<Method> methods(EntryKind kind) {
        return Stream.of(
                reading(kind, "get", this::get),
                listing(
                        kind,
                        "changes",
                        (call, access) -> ChangesMethod.answer(call, history(access), limits.maxObjectsInGet())),
                listing(kind, "query", this::query),
                listing(
                        kind,
                        "queryChanges",
                        (call, access) -> QueryChangesMethod.answer(
                                call, history(access), new EventQuery(call, access, events, limits))),
                method(kind, "set", call -> set(kind, call)),
                method(kind, "copy", call -> copy(kind, call)));
    }

    private ObjectNode set(EntryKind kind, Call call) {
        boolean send = call.arguments().flag("sendSchedulingMessages", false);
        return write(kind, call, send, Set.of(), (access, target) -> {
            SetArguments arguments = SetArguments.parse(call.arguments(), limits.maxObjectsInSet());
            return SetMethod.answer(call, arguments, history(access), adapter.adapt(call, target));
        });
    }

    private ObjectNode copy(EntryKind kind, Call call) {
        CopyMethod copy = new CopyMethod(call, Terms.of(kind).type().typeName(), limits.maxObjectsInSet());
        EventCopy originals = transactions.read(() -> {
            accounts.open(call);
            Access from = accounts.open(call.caller(), copy.fromAccountId())
                    .map(access -> access.as(kind))
                    .orElseThrow(
                            () -> MethodError.Type.FROM_ACCOUNT_NOT_FOUND.because("You have no account with this id"));
            EventCopy source = new EventCopy(from, events, blobs, Allowance.of(call, limits));
            copy.read(history(from), source::original);
            return source;
        });
        return write(
                kind,
                call,
                false,
                Set.of(),
                (to, target) -> copy.write(
                        history(to), adapter.adapt(call, target), record -> originals.bringBlobs(record, to)));
    }

    private ObjectNode write(
            EntryKind kind,
            Call call,
            boolean send,
            Set<String> mixedUids,
            BiFunction<Access, SetTarget, ObjectNode> work) {
        Allowance allowance = Allowance.of(call, limits);
        try {
            return accounts.write(call, opened -> {
                Access access = opened.as(kind);
                EventEditor editor = writePath.edit(
                        access, schedulers.of(access, send, allowance.work()), allowance.work(), mixedUids);
                return work.apply(access, new EventSet(call, access, events, editor, allowance));
            });
        } catch (MixedPrivacyException e) {
            if (mixedUids.containsAll(e.uids())) {
                throw e;
            }
            call.forgetCreated();
            return write(
                    kind,
                    call,
                    send,
                    Stream.concat(mixedUids.stream(), e.uids().stream()).collect(Collectors.toSet()),
                    work);
        }
    }

    private ObjectNode get(Call call, Access access) {
        ChangeSource history = history(access).unchanging();
        EventGet source = new EventGet(
                call.arguments(), access, events, Allowance.of(call, limits), FoundViews.of(call, access, history));
        return GetMethod.answer(call, history, source, limits.maxObjectsInGet());
    }

    private ObjectNode query(Call call, Access access) {
        ChangeSource history = history(access).unchanging();
        return QueryMethod.answer(
                call, history, new EventQuery(call, access, events, limits, FoundViews.keptFor(call, access, history)));
    }

    private ChangeSource history(Access access) {
        return changeLog.history(access.accountId(), access.terms().type(), access.viewer());
    }

    /** Lists of ids count towards the response once they are whole; /get counts each record as it goes. */
    private Method listing(EntryKind kind, String verb, BiFunction<Call, Access, ObjectNode> handler) {
        return reading(kind, verb, (call, access) -> Allowance.of(call, limits).output(handler.apply(call, access)));
    }

    private Method reading(EntryKind kind, String verb, BiFunction<Call, Access, ObjectNode> handler) {
        return method(kind, verb, call -> accounts.read(call, access -> handler.apply(call, access.as(kind))));
    }

    private Method method(EntryKind kind, String verb, Function<Call, ObjectNode> handler) {
        Terms terms = Terms.of(kind);
        return new Method(terms.type().typeName() + "/" + verb, terms.capability(), call -> {
            try {
                return handler.apply(call);
            } catch (BudgetExceededException e) {
                throw Allowance.outOfSteps(limits, "in this call");
            }
        });
    }
}
