package org.kalends.calendar.identity;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.kalends.calendar.account.Access;
import org.kalends.calendar.account.Accounts;
import org.kalends.calendar.account.RecordViews;
import org.kalends.calendar.account.Revision;
import org.kalends.calendar.account.ShownIn;
import org.kalends.calendar.account.StatePushes;
import org.kalends.calendar.audit.Actor;
import org.kalends.contracts.DataType;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.json.Id;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.Viewer;
import tools.jackson.databind.node.ObjectNode;

/**
 * In a shared account a user has their own identities, and a delegate has the owner's. Both forms read one history,
 * each with states of its own.
 */
record IdentityViews(IdentityForm form, ChangeLog changeLog, Accounts accounts, StatePushes pushes)
        implements RecordViews {
    @Override
    public Id home(Access access) {
        return access.actsAs();
    }

    @Override
    public Predicate<Id> visible(Access access) {
        return id -> true;
    }

    @Override
    public UnaryOperator<ObjectNode> view(Access access) {
        return form::show;
    }

    @Override
    public ChangeSource history(Access access) {
        return history(form, access.accountId(), access.userId(), home(access));
    }

    private ChangeSource history(IdentityForm as, Id accountId, Id userId, Id home) {
        Set<String> facts = new HashSet<>();
        if (!accountId.equals(userId)) {
            facts.add("in " + accountId);
        }
        if (as != IdentityForm.PARTICIPANT) {
            facts.add("as " + as.type().typeName());
        }
        return new ShownIn(
                accountId,
                changeLog.history(home, DataType.PARTICIPANT_IDENTITY, new Viewer(userId, Set.of(home), facts)));
    }

    @Override
    public void log(Id accountId, List<Revision> revisions, Actor actor) {
        Function<Boolean, Set<Id>> audience = exists -> exists ? Set.of(accountId) : Set.of();
        changeLog.append(
                accountId,
                DataType.PARTICIPANT_IDENTITY,
                revisions.stream()
                        .map(each -> new ChangeLog.Entry(
                                each.id(), audience.apply(each.before() != null), audience.apply(each.after() != null)))
                        .toList(),
                List.of());
        push(accountId, accountId, accountId);
        Stream.concat(accounts.subscribersOf(accountId).stream(), accounts.subscribedBy(Set.of(accountId)).stream())
                .filter(access -> home(access).equals(accountId))
                .forEach(this::push);
    }

    /** Tells the user their state of each form. */
    void push(Access access) {
        push(access.accountId(), access.userId(), home(access));
    }

    private void push(Id accountId, Id userId, Id home) {
        for (IdentityForm each : IdentityForm.values()) {
            pushes.send(each.type(), userId, history(each, accountId, userId, home));
        }
    }
}
