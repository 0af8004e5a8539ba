package org.kalends.calendar.collection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.account.Grants;
import org.kalends.calendar.account.PrincipalLog;
import org.kalends.calendar.account.Revision;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.audit.AuditLog;
import org.kalends.calendar.notification.ShareNotifications;
import org.kalends.calendar.principal.Groups;
import org.kalends.calendar.store.SharedLogs;
import org.kalends.contracts.directory.Rights;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.SqlArrays;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Tells users that their rights in collections have changed: by ShareNotification, and in the owner's Principal. */
@Component
public final class RightsChanges {
    /** Beyond so many pairs of a user and a collection, a change through groups is not announced to their members. */
    private static final int MAX_ANNOUNCED = 2000;

    private final CollectionRepository repository;
    private final Groups groups;
    private final Grants grants;
    private final ShareeSettings settings;
    private final ShareNotifications notifications;
    private final PrincipalLog principalLog;
    private final AuditLog audit;
    private final SharedLogs logs;

    /** A collection, and the users whose rights in it may have changed. */
    private record Affected(CollectionKind kind, Id accountId, Revision collection, Set<Id> users) {}

    RightsChanges(
            CollectionRepository repository,
            Groups groups,
            Grants grants,
            ShareeSettings settings,
            ShareNotifications notifications,
            PrincipalLog principalLog,
            AuditLog audit,
            SharedLogs logs) {
        this.repository = repository;
        this.groups = groups;
        this.grants = grants;
        this.settings = settings;
        this.notifications = notifications;
        this.principalLog = principalLog;
        this.audit = audit;
        this.logs = logs;
    }

    /** Takes any edit of an account's collections, while the sharees' settings of destroyed ones are still there. */
    void collectionsChanged(CollectionKind kind, Id accountId, List<Revision> revisions, Actor actor) {
        List<Affected> named = revisions.stream()
                .map(each -> new Affected(
                        kind,
                        accountId,
                        each,
                        ShareWith.differing(
                                kind.shareWith().of(each.before()),
                                kind.shareWith().of(each.after()))))
                .filter(each -> !each.users().isEmpty())
                .toList();
        if (named.isEmpty()) {
            return;
        }
        logs.run(() -> {
            named.forEach(each -> audit.record(actor, AuditLog.Action.SHARING_CHANGED, accountId, details(each)));
            List<Affected> affected = withMembers(named).orElseGet(() -> {
                principalLog.accessChangedForMany(Set.of(accountId));
                return named;
            });
            Map<Id, Set<Id>> above = groups.selfAndGroups(
                    affected.stream().flatMap(each -> each.users().stream()).collect(Collectors.toSet()));
            announce(affected, above, above, actor);
        });
    }

    /**
     * Makes a change by which the users join or leave a group, and with it those that the group is in.
     *
     * @return the users whose groups have changed, unless they are too many to tell
     */
    public Set<Id> changeMemberships(Id groupId, Set<Id> users, Actor actor, Runnable change) {
        return logs.write(() -> {
            boolean few = users.size() <= MAX_ANNOUNCED;
            Map<Id, Set<Id>> before = few ? groups.selfAndGroups(users) : Map.of();
            List<CollectionRow> collections = users.isEmpty()
                    ? List.of()
                    : repository.findAmong(SqlArrays.of(grants.naming(groups.selfAndGroups(groupId))));
            change.run();
            Map<Id, Set<Id>> after = few ? groups.selfAndGroups(users) : Map.of();
            if ((long) users.size() * collections.size() > MAX_ANNOUNCED) {
                principalLog.accessChangedForMany(
                        collections.stream().map(CollectionRow::accountId).collect(Collectors.toSet()));
            } else {
                announce(collections.stream().map(row -> unchanged(row, users)).toList(), before, after, actor);
            }
            return before.keySet().stream()
                    .filter(id -> !Objects.equals(before.get(id), after.get(id)))
                    .collect(Collectors.toSet());
        });
    }

    private static Affected unchanged(CollectionRow row, Set<Id> users) {
        ObjectNode collection = row.toJson();
        return new Affected(row.kind(), row.accountId(), new Revision(row.id(), collection, collection), users);
    }

    /** Empty if that adds too many. */
    private Optional<List<Affected>> withMembers(List<Affected> named) {
        List<Affected> all = new ArrayList<>();
        int added = 0;
        for (Affected each : named) {
            Set<Id> users = groups.withMembers(each.users());
            added += users.size() - each.users().size();
            if (added > MAX_ANNOUNCED) {
                return Optional.empty();
            }
            all.add(new Affected(each.kind(), each.accountId(), each.collection(), users));
        }
        return Optional.of(all);
    }

    private void announce(
            List<Affected> affected, Map<Id, Set<Id>> groupsBefore, Map<Id, Set<Id>> groupsAfter, Actor actor) {
        Map<Id, List<ShareNotifications.Notice>> notices = new HashMap<>();
        Map<Id, Set<Id>> usersByAccount = new HashMap<>();
        for (Affected each : affected) {
            CollectionKind kind = each.kind();
            Id accountId = each.accountId();
            Revision collection = each.collection();
            Map<Id, Rights> grantedBefore = kind.shareWith().of(collection.before());
            Map<Id, Rights> grantedAfter = kind.shareWith().of(collection.after());
            Map<Id, ObjectNode> own = settings.in(collection.id(), each.users());
            for (Id user : each.users()) {
                Rights before = Rights.of(user, groupsBefore.getOrDefault(user, Set.of()), accountId, grantedBefore);
                Rights after = Rights.of(user, groupsAfter.getOrDefault(user, Set.of()), accountId, grantedAfter);
                if (before.equals(after)) {
                    continue;
                }
                usersByAccount
                        .computeIfAbsent(accountId, unused -> new HashSet<>())
                        .add(user);
                if (before.revealCalendar() || after.revealCalendar()) {
                    // A name that it got as the user lost sight of it is not theirs to know.
                    ObjectNode seen = requireNonNull(after.revealCalendar() ? collection.after() : collection.before());
                    String name = CollectionViews.forSharee(kind, seen, after, own.get(user))
                            .path("name")
                            .stringValue();
                    notices.computeIfAbsent(user, unused -> new ArrayList<>())
                            .add(new ShareNotifications.Notice(
                                    kind.type(),
                                    accountId,
                                    collection.id(),
                                    name,
                                    myRights(kind, before),
                                    myRights(kind, after)));
                }
            }
        }
        principalLog.accessChanged(usersByAccount);
        notifications.add(notices, actor);
    }

    private static @Nullable ObjectNode myRights(CollectionKind kind, Rights rights) {
        return rights.revealCalendar() ? kind.shareWith().toJson(rights) : null;
    }

    private static ObjectNode details(Affected named) {
        CollectionKind kind = named.kind();
        Map<Id, Rights> before = kind.shareWith().of(named.collection().before());
        Map<Id, Rights> after = kind.shareWith().of(named.collection().after());
        ObjectNode details = Json.object()
                .put("objectType", kind.type().typeName())
                .put("objectId", named.collection().id().value());
        ObjectNode shareWith = details.putObject(ShareWith.PROPERTY);
        named.users()
                .forEach(id -> shareWith
                        .putObject(id.value())
                        .putPOJO("from", names(kind, before.get(id)))
                        .putPOJO("to", names(kind, after.get(id))));
        return details;
    }

    private static @Nullable List<String> names(CollectionKind kind, @Nullable Rights rights) {
        return rights == null
                ? null
                : rights.granted().stream().map(kind.shareWith()::name).toList();
    }
}
