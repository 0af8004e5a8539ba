package org.kalends.calendar.collection;

import java.util.ArrayList;
import java.util.Collections;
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
import org.kalends.calendar.principal.Groups;
import org.kalends.contracts.DataType;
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
 * What each user sees of a calendar, and of its changes.
 *
 * <p>An audience in the change log holds the principals in {@code shareWith} as they are, groups too, and a sharee's
 * scopes are themself and their groups. So a share or a revocation is an ordinary change, whatever a group's size, and
 * no entry depends on who was in a group at the time.
 */
@Component
final class CalendarViews implements RecordViews {
    private final ChangeLog changeLog;
    private final Accounts accounts;
    private final Grants grants;
    private final Groups groups;
    private final ShareeSettings settings;
    private final RightsChanges rightsChanges;
    private final StatePushes pushes;

    CalendarViews(
            ChangeLog changeLog,
            Accounts accounts,
            Grants grants,
            Groups groups,
            ShareeSettings settings,
            RightsChanges rightsChanges,
            StatePushes pushes) {
        this.changeLog = changeLog;
        this.accounts = accounts;
        this.grants = grants;
        this.groups = groups;
        this.settings = settings;
        this.rightsChanges = rightsChanges;
        this.pushes = pushes;
    }

    /** The calendar as a sharee sees it, given their own properties of it if they have any. */
    static ObjectNode forSharee(ObjectNode calendar, Rights rights, @Nullable ObjectNode own) {
        ObjectNode view = Json.object().setAll(calendar).setAll(CalendarProperties.shareeDefaults());
        if (own != null) {
            view.setAll(own);
        }
        if (!rights.has(Right.SHARE)) {
            view.putNull(ShareWith.PROPERTY);
        }
        return view.set("myRights", rights.toJson());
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
        return calendar -> forSharee(
                calendar,
                access.rights(ShareWith.of(calendar)),
                own.get(new Id(calendar.path("id").stringValue())));
    }

    @Override
    public ChangeSource history(Access access) {
        return changeLog.history(access.accountId(), DataType.CALENDAR, viewer(access));
    }

    @Override
    public void log(Id accountId, List<Revision> revisions, Actor actor) {
        List<ChangeLog.Entry> entries = new ArrayList<>();
        for (Revision revision : revisions) {
            entries.add(entry(accountId, revision));
            Map<Id, Rights> after = ShareWith.of(revision.after());
            if (revision.after() != null && !after.equals(ShareWith.of(revision.before()))) {
                grants.replace(revision.id(), after);
            }
        }
        rightsChanges.calendarsChanged(accountId, revisions, actor);
        revisions.stream()
                .filter(revision -> revision.after() == null)
                .forEach(revision -> settings.deleteAll(accountId, revision.id()));
        List<Viewer> subscribers = new ArrayList<>(List.of(Viewer.owner(accountId, Set.of())));
        accounts.subscribersOf(accountId).forEach(sharee -> subscribers.add(viewer(sharee)));
        changeLog.append(accountId, DataType.CALENDAR, entries, subscribers);
    }

    void push(Access access) {
        pushes.send(DataType.CALENDAR, access.userId(), history(access));
    }

    /** Logs that a sharee has changed their own properties of the calendars, which come with their grants. */
    void logOwn(Access access, Map<Id, Map<Id, Rights>> calendars) {
        if (calendars.isEmpty()) {
            return;
        }
        List<ChangeLog.Entry> entries = new ArrayList<>();
        calendars.forEach((id, shareWith) -> {
            Set<Id> audience = viewers(shareWith)
                    .filter(access.selfAndGroups()::contains)
                    .map(holder -> ownScope(holder, access))
                    .collect(Collectors.toSet());
            entries.add(new ChangeLog.Entry(id, audience, audience));
        });
        changeLog.append(
                access.accountId(),
                DataType.CALENDAR,
                entries,
                accounts.subscribedBy(Set.of(access.userId())).stream()
                        .filter(each -> each.accountId().equals(access.accountId()))
                        .map(CalendarViews::viewer)
                        .toList());
    }

    private ChangeLog.Entry entry(Id accountId, Revision revision) {
        Map<Id, Rights> before = ShareWith.of(revision.before());
        Map<Id, Rights> after = ShareWith.of(revision.after());
        Set<Id> holders =
                Stream.concat(before.keySet().stream(), after.keySet().stream()).collect(Collectors.toSet());
        Set<Id> groupHolders = groups.among(holders);
        Map<Id, ObjectNode> own = settings.in(
                revision.id(),
                holders.stream().filter(id -> !groupHolders.contains(id)).toList());
        // A grant that does not show the calendar both before and after cannot speak for itself: its holder may also
        // see the calendar through a group, and a group's members through any other grant.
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

    private static @Nullable ObjectNode seen(
            @Nullable ObjectNode calendar, @Nullable Rights rights, @Nullable ObjectNode own) {
        return calendar == null || rights == null ? null : forSharee(calendar, rights, own);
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
