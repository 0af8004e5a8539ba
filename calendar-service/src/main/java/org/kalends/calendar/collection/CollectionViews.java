package org.kalends.calendar.collection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.account.Access;
import org.kalends.calendar.account.Accounts;
import org.kalends.calendar.account.Grants;
import org.kalends.calendar.account.RecordViews;
import org.kalends.calendar.account.Revision;
import org.kalends.calendar.account.StatePushes;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.identity.Identities;
import org.kalends.calendar.principal.Groups;
import org.kalends.contracts.directory.Right;
import org.kalends.contracts.directory.Rights;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.Viewer;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/**
 * What each user sees of a collection, and of its changes.
 *
 * <p>An audience in the change log holds the principals in {@code shareWith} as they are, groups too, and a sharee's
 * scopes are themself and their groups. So a share or a revocation is an ordinary change, whatever a group's size, and
 * no entry depends on who was in a group at the time.
 */
record CollectionViews(
        CollectionKind kind,
        ChangeLog changeLog,
        Accounts accounts,
        Grants grants,
        Groups groups,
        ShareeSettings settings,
        RightsChanges rightsChanges,
        StatePushes pushes,
        Identities identities)
        implements RecordViews {
    @Component
    record Factory(
            ChangeLog changeLog,
            Accounts accounts,
            Grants grants,
            Groups groups,
            ShareeSettings settings,
            RightsChanges rightsChanges,
            StatePushes pushes,
            Identities identities) {

        CollectionViews of(CollectionKind kind) {
            return new CollectionViews(
                    kind, changeLog, accounts, grants, groups, settings, rightsChanges, pushes, identities);
        }
    }

    /** The collection as a sharee sees it, given their own properties of it if they have any. */
    static ObjectNode forSharee(CollectionKind kind, ObjectNode collection, Rights rights, @Nullable ObjectNode own) {
        ObjectNode view =
                Json.object().setAll(collection).setAll(kind.properties().shareeDefaults());
        if (own != null) {
            view.setAll(own);
        }
        if (!rights.has(Right.SHARE)) {
            view.putNull(ShareWith.PROPERTY);
        }
        return view.set("myRights", kind.shareWith().toJson(rights));
    }

    @Override
    public Id home(Access access) {
        return access.accountId();
    }

    @Override
    public Predicate<Id> visible(Access access) {
        return access.ownsAccount()
                ? id -> true
                : grants.visibleIn(access.accountId(), access.selfAndGroups())::contains;
    }

    @Override
    public UnaryOperator<ObjectNode> view(Access access) {
        if (access.ownsAccount()) {
            return UnaryOperator.identity();
        }
        Map<Id, ObjectNode> own = settings.of(access.accountId(), access.userId());
        return collection -> forSharee(
                kind,
                collection,
                access.rights(kind.shareWith().of(collection)),
                own.get(new Id(collection.path("id").stringValue())));
    }

    @Override
    public ChangeSource history(Access access) {
        return changeLog.history(access.accountId(), kind.type(), viewer(access));
    }

    @Override
    public void log(Id accountId, List<Revision> revisions, Actor actor) {
        // A grant that returns brings back the subscription that came with it.
        boolean regrants = revisions.stream()
                .anyMatch(each -> each.before() != null
                        && !kind.shareWith()
                                .of(each.after())
                                .equals(kind.shareWith().of(each.before())));
        Set<Id> former = regrants
                ? accounts.subscribersOf(accountId).stream().map(Access::userId).collect(Collectors.toSet())
                : Set.of();
        List<ChangeLog.Entry> entries = new ArrayList<>();
        for (Revision revision : revisions) {
            entries.add(entry(accountId, revision));
            Map<Id, Rights> after = kind.shareWith().of(revision.after());
            if (revision.after() != null && !after.equals(kind.shareWith().of(revision.before()))) {
                grants.replace(revision.id(), after);
            }
        }
        rightsChanges.collectionsChanged(kind, accountId, revisions, actor);
        revisions.stream()
                .filter(revision -> revision.after() == null)
                .forEach(revision -> settings.deleteAll(accountId, revision.id()));
        List<Viewer> subscribers = new ArrayList<>(List.of(Viewer.owner(accountId, Set.of())));
        List<Access> sharees = accounts.subscribersOf(accountId);
        sharees.forEach(sharee -> subscribers.add(viewer(sharee)));
        changeLog.append(accountId, kind.type(), entries, subscribers);
        if (regrants) {
            sharees.stream().filter(sharee -> !former.contains(sharee.userId())).forEach(this::pushOtherTypes);
        }
    }

    /** For a user who has just become a subscriber in the account, and heard nothing of it while they were none. */
    private void pushOtherTypes(Access access) {
        for (CollectionKind other : EnumSet.complementOf(EnumSet.of(kind))) {
            pushes.send(
                    other.type(), access.userId(), changeLog.history(access.accountId(), other.type(), viewer(access)));
        }
        identities.pushState(access);
    }

    boolean isSubscriber(Access access) {
        return accounts.subscribedBy(Set.of(access.userId())).stream()
                .anyMatch(each -> each.accountId().equals(access.accountId()));
    }

    void push(Access access) {
        pushes.send(kind.type(), access.userId(), history(access));
    }

    /** Logs that a sharee has changed their own properties of the collections, which come with their grants. */
    void logOwn(Access access, Map<Id, Map<Id, Rights>> collections, boolean wasSubscriber) {
        if (collections.isEmpty()) {
            return;
        }
        List<ChangeLog.Entry> entries = new ArrayList<>();
        collections.forEach((id, shareWith) -> {
            Set<Id> audience = viewers(shareWith)
                    .filter(access.selfAndGroups()::contains)
                    .map(holder -> ownScope(holder, access))
                    .collect(Collectors.toSet());
            entries.add(new ChangeLog.Entry(id, audience, audience));
        });
        boolean isSubscriber = isSubscriber(access);
        changeLog.append(access.accountId(), kind.type(), entries, isSubscriber ? List.of(viewer(access)) : List.of());
        if (isSubscriber && !wasSubscriber) {
            pushOtherTypes(access);
        }
    }

    private ChangeLog.Entry entry(Id accountId, Revision revision) {
        Map<Id, Rights> before = kind.shareWith().of(revision.before());
        Map<Id, Rights> after = kind.shareWith().of(revision.after());
        Set<Id> holders =
                Stream.concat(before.keySet().stream(), after.keySet().stream()).collect(Collectors.toSet());
        Set<Id> groupHolders = groups.among(holders);
        Map<Id, ObjectNode> own = settings.in(
                revision.id(),
                holders.stream().filter(id -> !groupHolders.contains(id)).toList());
        // A grant that does not show the collection both before and after cannot speak for itself: its holder may also
        // see the collection through a group, and a group's members through any other grant.
        Set<Id> silent = ShareWith.differing(before, after).stream()
                .filter(id -> !reveals(before, id) || !reveals(after, id))
                .collect(Collectors.toSet());
        boolean concernsAll = !Collections.disjoint(silent, groupHolders);
        Set<Id> concerned = holders.stream()
                .filter(id -> concernsAll
                        || (!silent.isEmpty() && groupHolders.contains(id))
                        || !Json.same(
                                seen(revision.before(), before.get(id), own.get(id)),
                                seen(revision.after(), after.get(id), own.get(id))))
                .collect(Collectors.toSet());
        BiFunction<Boolean, Map<Id, Rights>, Set<Id>> audience = (exists, shareWith) -> exists
                ? Stream.concat(Stream.of(accountId), viewers(shareWith).filter(concerned::contains))
                        .collect(Collectors.toSet())
                : Set.of();
        return new ChangeLog.Entry(
                revision.id(),
                audience.apply(revision.before() != null, before),
                audience.apply(revision.after() != null, after));
    }

    private @Nullable ObjectNode seen(
            @Nullable ObjectNode collection, @Nullable Rights rights, @Nullable ObjectNode own) {
        return collection == null || rights == null ? null : forSharee(kind, collection, rights, own);
    }

    private static boolean reveals(Map<Id, Rights> shareWith, Id holder) {
        return shareWith.getOrDefault(holder, Rights.NONE).revealCalendar();
    }

    private static Stream<Id> viewers(Map<Id, Rights> shareWith) {
        return shareWith.keySet().stream().filter(holder -> reveals(shareWith, holder));
    }

    private static Viewer viewer(Access access) {
        return access.ownsAccount()
                ? Viewer.owner(access.accountId(), Set.of())
                : new Viewer(
                        access.userId(),
                        access.selfAndGroups().stream()
                                .flatMap(holder -> Stream.of(holder, ownScope(holder, access)))
                                .collect(Collectors.toSet()),
                        Set.of());
    }

    /** One user alone, and only for as long as the holder's grants count for them. */
    private static Id ownScope(Id holder, Access access) {
        return new Id(holder + "_" + access.userId());
    }
}
