package org.kalends.calendar.identity;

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
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** In a shared account a user has their own identities, and a delegate has the owner's. */
@Component
final class IdentityViews implements RecordViews {
    private final ChangeLog changeLog;
    private final Accounts accounts;
    private final StatePushes pushes;

    IdentityViews(ChangeLog changeLog, Accounts accounts, StatePushes pushes) {
        this.changeLog = changeLog;
        this.accounts = accounts;
        this.pushes = pushes;
    }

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
        return UnaryOperator.identity();
    }

    @Override
    public ChangeSource history(Access access) {
        Id home = home(access);
        Set<String> facts = access.ownsAccount() ? Set.of() : Set.of("in " + access.accountId());
        return new ShownIn(
                access.accountId(),
                changeLog.history(
                        home, DataType.PARTICIPANT_IDENTITY, new Viewer(access.userId(), Set.of(home), facts)));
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
                List.of(Viewer.owner(accountId, Set.of())));
        Stream.concat(accounts.subscribersOf(accountId).stream(), accounts.subscribedBy(Set.of(accountId)).stream())
                .filter(access -> home(access).equals(accountId))
                .forEach(this::push);
    }

    void push(Access access) {
        pushes.send(DataType.PARTICIPANT_IDENTITY, access.userId(), history(access));
    }
}
