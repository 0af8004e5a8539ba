package org.kalends.calendar.collection;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.account.Access;
import org.kalends.calendar.account.Edit;
import org.kalends.calendar.account.RecordSet;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.directory.Right;
import org.kalends.contracts.directory.Rights;
import org.kalends.jmap.SetError;
import org.kalends.jmap.set.SetOutcome;
import org.kalends.jmap.set.SetTarget;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;

/** One Calendar/set in someone else's account. */
final class ShareeCalendarSet implements SetTarget {
    private final Edit<CalendarRow> edit;
    private final Access access;
    private final Principals principals;
    private final ShareeSettings settings;
    private final CalendarViews views;
    private final ShareQuota quota;
    private final Destruction destruction;
    private final Map<Id, ObjectNode> own;
    private final DefaultAlerts alerts;
    private final Map<Id, Map<Id, Rights>> ownChanged = new LinkedHashMap<>();

    ShareeCalendarSet(
            Edit<CalendarRow> edit,
            Access access,
            Principals principals,
            ShareeSettings settings,
            CalendarViews views,
            ShareQuota quota,
            Destruction destruction) {
        this.edit = edit;
        this.access = access;
        this.principals = principals;
        this.settings = settings;
        this.views = views;
        this.quota = quota;
        this.destruction = destruction;
        Map<Id, ObjectNode> stored = settings.of(access.accountId(), access.userId());
        this.own = stored;
        this.alerts = new DefaultAlerts(() -> stored.values().stream());
    }

    @Override
    public Set<String> serverSetProperties() {
        return CalendarProperties.SERVER_SET;
    }

    @Override
    public Write create(ObjectNode record) {
        throw SetError.Type.FORBIDDEN.because("Only its owner can create a calendar in this account");
    }

    /** Without this, a patch to the {@code shareWith} that the user sees as null would be invalid, or change nothing. */
    @Override
    public ObjectNode normalise(ObjectNode patchObject, ObjectNode current) {
        if (!current.path("myRights").path(Right.SHARE.propertyName()).booleanValue()
                && (patchObject.propertyNames().stream().anyMatch(key -> key.startsWith(ShareWith.PROPERTY + "/"))
                        || patchObject.hasNonNull(ShareWith.PROPERTY)
                        || (patchObject.size() == 1 && patchObject.has(ShareWith.PROPERTY)))) {
            throw SetError.Type.FORBIDDEN.because("Changing shareWith needs mayShare");
        }
        return patchObject;
    }

    @Override
    public Optional<Update> update(Id id) {
        return find(id).map(row -> {
            ObjectNode current = view(row.toJson(), own.get(id));
            return new Update(current, (patched, patch) -> update(row, current, patched, patch));
        });
    }

    private Write update(CalendarRow row, ObjectNode current, ObjectNode patched, Patch patch) {
        Set<String> named =
                patch.entries().keySet().stream().map(Pointer::first).collect(Collectors.toSet());
        ObjectNode before = row.toJson();
        Map<Id, Rights> granted = ShareWith.of(before);
        Rights rights = access.rights(granted);

        List<Violation> violations = edit.type().unknown(named.stream());
        // What the patch set to null is absent, and so is inherited again or has its default.
        ObjectNode wanted = CalendarProperties.complete(
                view(before, null)
                        .remove(List.of("description", ShareWith.PROPERTY))
                        .setAll(patched),
                violations);
        alerts.check(current, wanted, violations);
        Map<Id, Rights> shareWith = rights.has(Right.SHARE)
                ? ShareWith.check(wanted.path(ShareWith.PROPERTY), granted, access.accountId(), principals, violations)
                : granted;
        ShareWith.requireHeld(rights, granted, shareWith);
        SetError.check(violations);
        if (!Json.same(wanted.get("description"), before.get("description"))) {
            throw SetError.Type.FORBIDDEN.because("Only the calendar's owner can change its description");
        }
        quota.check(granted, shareWith);

        ObjectNode had = own.getOrDefault(row.id(), Json.object());
        ObjectNode mine = Json.object().setAll(had);
        named.stream().filter(CalendarProperties.PER_USER::contains).forEach(name -> {
            if (patched.hasNonNull(name)) {
                mine.set(name, wanted.get(name));
            } else {
                mine.remove(name);
            }
        });
        RecordSet.checkSize(mine);
        ObjectNode after = Json.object().setAll(before).set(ShareWith.PROPERTY, ShareWith.toJson(shareWith));
        return new Write(view(after, mine), () -> {
            if (!Json.same(had, mine)) {
                alerts.replace(had, mine);
                own.put(row.id(), mine);
                settings.save(access.accountId(), row.id(), access.userId(), mine);
            }
            if (!Json.same(current, view(before, mine))) {
                ownChanged.putIfAbsent(row.id(), granted);
            }
            if (!shareWith.equals(granted)) {
                quota.replace(granted, shareWith);
                edit.change(row, () -> row.set(after));
            }
        });
    }

    @Override
    public void destroy(Id id) {
        CalendarRow row = find(id).orElseThrow(() -> SetError.Type.NOT_FOUND.because("No record has this id"));
        if (!rights(row).has(Right.DELETE)) {
            throw SetError.Type.FORBIDDEN.because("Destroying this calendar needs mayDelete");
        }
        destruction.close(id);
        own.remove(id);
        quota.replace(ShareWith.of(row.toJson()), Map.of());
        edit.remove(row);
    }

    /** Only the owner chooses the default, but it moves when it is destroyed. */
    @Override
    public void finish(SetOutcome outcome) {
        views.logOwn(access, ownChanged);
        edit.finish(Optional.empty()).stream()
                .filter(row -> rights(row).revealCalendar())
                .forEach(row -> outcome.serverSet(row.id(), "isDefault", BooleanNode.valueOf(row.isDefault())));
    }

    private Optional<CalendarRow> find(Id id) {
        return edit.find(id).filter(row -> rights(row).revealCalendar());
    }

    private Rights rights(CalendarRow row) {
        return access.rights(ShareWith.of(row.toJson()));
    }

    private ObjectNode view(ObjectNode calendar, @Nullable ObjectNode mine) {
        return CalendarViews.forSharee(calendar, access.rights(ShareWith.of(calendar)), mine);
    }
}
