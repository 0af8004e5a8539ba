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
import org.kalends.calendar.collection.CollectionProperties.Setter;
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

/** One Calendar/set or TaskList/set in someone else's account. */
final class ShareeSet<T extends CollectionRow> implements SetTarget {
    private final SetContext<T> context;
    private final CollectionKind kind;
    private final Edit<T> edit;
    private final Access access;
    private final ShareeSettings settings;
    private final CollectionViews views;
    private final Map<Id, ObjectNode> own;
    private final DefaultAlerts alerts;
    private final boolean wasSubscriber;
    private final Map<Id, Map<Id, Rights>> ownChanged = new LinkedHashMap<>();

    ShareeSet(SetContext<T> context, Access access, ShareeSettings settings, CollectionViews views) {
        this.context = context;
        this.kind = context.kind();
        this.edit = context.edit();
        this.access = access;
        this.settings = settings;
        this.views = views;
        this.wasSubscriber = views.isSubscriber(access);
        Map<Id, ObjectNode> stored = settings.of(access.accountId(), access.userId());
        this.own = stored;
        this.alerts = new DefaultAlerts(() -> stored.values().stream());
    }

    @Override
    public Set<String> serverSetProperties() {
        return kind.properties().serverSet();
    }

    @Override
    public Write create(ObjectNode record) {
        throw SetError.Type.FORBIDDEN.because("Only its owner can create a " + kind.noun() + " in this account");
    }

    /** Without this, a patch to the {@code shareWith} that the user sees as null would be invalid, or change nothing. */
    @Override
    public ObjectNode normalise(ObjectNode patchObject, ObjectNode current) {
        if (!current.path("myRights").path(kind.shareWith().name(Right.SHARE)).booleanValue()
                && (patchObject.propertyNames().stream().anyMatch(key -> key.startsWith(ShareWith.PROPERTY + "/"))
                        || patchObject.hasNonNull(ShareWith.PROPERTY)
                        || (patchObject.size() == 1 && patchObject.has(ShareWith.PROPERTY)))) {
            throw needsAdmin(ShareWith.PROPERTY);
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

    private Write update(T row, ObjectNode current, ObjectNode patched, Patch patch) {
        Set<String> named =
                patch.entries().keySet().stream().map(Pointer::first).collect(Collectors.toSet());
        List<String> perUser = kind.properties().setBy(Setter.EACH_USER);
        ObjectNode before = row.toJson();
        Map<Id, Rights> granted = row.grants();
        Rights rights = access.rights(granted);

        List<Violation> violations = edit.type().unknown(named.stream());
        // What the patch set to null is absent, and so is inherited again or has its default.
        ObjectNode wanted =
                kind.properties().complete(view(before, null).retain(perUser).setAll(patched), violations);
        alerts.check(current, wanted, violations);
        Map<Id, Rights> shareWith = granted;
        if (rights.has(Right.SHARE)) {
            shareWith = context.grants(wanted, granted, violations);
            context.roles().check(row, wanted, violations);
        }
        kind.shareWith().requireHeld(rights, granted, shareWith);
        SetError.check(violations);
        wanted.set(ShareWith.PROPERTY, kind.shareWith().toJson(shareWith));
        ObjectNode after = withShared(before, wanted, rights);
        context.quota().check(granted, shareWith);
        RecordSet.checkSize(after);

        ObjectNode had = own.getOrDefault(row.id(), Json.object());
        ObjectNode mine = Json.object().setAll(had);
        named.stream().filter(perUser::contains).forEach(name -> {
            if (patched.hasNonNull(name)) {
                mine.set(name, wanted.get(name));
            } else {
                mine.remove(name);
            }
        });
        RecordSet.checkSize(mine);

        return new Write(view(after, mine), () -> {
            if (!Json.same(had, mine)) {
                alerts.replace(had, mine);
                own.put(row.id(), mine);
                settings.save(row, access.userId(), mine);
            }
            if (!Json.same(current, view(before, mine))) {
                ownChanged.putIfAbsent(row.id(), granted);
            }
            if (!Json.same(before, after)) {
                context.replace(row, after);
                edit.change(row, () -> row.set(after));
            }
        });
    }

    /** The owner's collection with the wanted values of the properties that all users share, if the rights allow that. */
    private ObjectNode withShared(ObjectNode before, ObjectNode wanted, Rights rights) {
        for (String name : kind.properties().setBy(Setter.OWNER)) {
            if (!Json.same(wanted.get(name), before.get(name))) {
                throw SetError.Type.FORBIDDEN.because("Only the " + kind.noun() + "'s owner can change its " + name);
            }
        }
        ObjectNode after = Json.object().setAll(before);
        for (String name : kind.properties().setBy(Setter.ADMIN)) {
            if (!rights.has(Right.SHARE) && !Json.same(wanted.get(name), before.get(name))) {
                throw needsAdmin(name);
            }
            after.set(name, wanted.get(name));
        }
        return after;
    }

    private SetError needsAdmin(String property) {
        return SetError.Type.FORBIDDEN.because(
                "Changing " + property + " needs " + kind.shareWith().name(Right.SHARE));
    }

    @Override
    public void destroy(Id id) {
        T row = find(id).orElseThrow(() -> SetError.Type.NOT_FOUND.because("No record has this id"));
        if (!access.rights(row.grants()).has(Right.DELETE)) {
            throw SetError.Type.FORBIDDEN.because("Destroying this " + kind.noun() + " needs mayDelete");
        }
        context.destruction().close(id);
        own.remove(id);
        context.replace(row, Json.object());
        edit.remove(row);
    }

    /** Only the owner chooses the default calendar, but it moves when it is destroyed. */
    @Override
    public void finish(SetOutcome outcome) {
        context.roles().settle(outcome);
        views.logOwn(access, ownChanged, wasSubscriber);
        edit.finish(Optional.empty()).stream()
                .filter(this::isVisible)
                .forEach(row -> outcome.serverSet(row.id(), "isDefault", BooleanNode.valueOf(row.isDefault())));
    }

    private Optional<T> find(Id id) {
        return edit.find(id).filter(this::isVisible);
    }

    private boolean isVisible(T row) {
        return access.rights(row.grants()).revealCalendar();
    }

    private ObjectNode view(ObjectNode collection, @Nullable ObjectNode mine) {
        return CollectionViews.forSharee(
                kind, collection, access.rights(kind.shareWith().of(collection)), mine);
    }
}
