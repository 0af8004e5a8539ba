package org.kalends.event.alert;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.view.EventView;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.node.ObjectNode;

/** What alert-service gets to know of an entry. */
final class AlertPart {
    private static final Logger LOG = LoggerFactory.getLogger(AlertPart.class);
    private static final String TITLE = "title";

    private static final Set<String> SHARED = Set.of(
            "@type",
            "uid",
            "start",
            "due",
            "duration",
            "timeZone",
            "endTimeZone",
            "showWithoutTime",
            "recurrenceId",
            "recurrenceRule",
            "excluded",
            "status",
            Progress.NAME,
            TITLE);

    private static final Set<String> OWN = Set.of(Alerts.NAME, Alerts.USE_DEFAULTS);

    private AlertPart() {}

    /** Empty if the user has no alert on it, or could not see it whatever their rights in its calendars. */
    static Optional<AlertSources.Content> of(Account ofAnyKind, Id userId, EventRow row) {
        StoredEvent event = row.event();
        Account account = ofAnyKind.as(event.kind());
        Optional<Access> access = userId.equals(account.id())
                ? Optional.of(Access.ofOwner(account))
                : event.calendarIds().stream()
                        .filter(account.calendars()::containsKey)
                        .findFirst()
                        .map(calendarId -> Access.ofReader(account, calendarId));
        return access.flatMap(reader -> EventView.of(reader, row))
                .filter(view -> !event.isDraft() && Alerts.mayHaveAny(view.document()))
                // The status of a private event is withheld too, but its free/busy already shows a cancellation.
                // Nothing else shows a private task's progress, so silence must not.
                .map(view -> retain(
                        withProgress(view.personal().document()),
                        name -> OWN.contains(name)
                                || (SHARED.contains(name)
                                        && (name.equals("status")
                                                || name.equals("excluded")
                                                || !view.withholds(name)))))
                .map(document -> new AlertSources.Content(event.kind(), event.calendarIds(), document))
                .filter(content -> fits(event, content));
    }

    /** Only where the limit on an event's size is near its highest can it and a sharee's alerts be too much. */
    private static boolean fits(StoredEvent event, AlertSources.Content content) {
        boolean fits = Json.bytes(content).length <= AlertOutbox.MAX_ITEM_OCTETS;
        if (!fits) {
            LOG.error("The alerts of {} are too large to fire", event.id());
        }
        return fits;
    }

    /** Whether anybody's alerts may differ, apart from changes to the alerts themselves. */
    static boolean differsForAll(StoredEvent before, StoredEvent after) {
        return before.isDraft() != after.isDraft()
                || before.privacy() != after.privacy()
                || !before.calendarIds().equals(after.calendarIds())
                || differs(withProgress(before.document()), withProgress(after.document()), SHARED);
    }

    /** Spells out a task's progress wherever it can differ, since what it follows from is not sent. */
    private static ObjectNode withProgress(ObjectNode entry) {
        if (EntryKind.of(entry) != EntryKind.TASK) {
            return entry;
        }
        Set<String> sources = Set.of(Progress.NAME, Progress.WORKFLOW_STATUS, Participants.NAME);
        ObjectNode task = Json.object()
                .setAll(entry)
                .put(Progress.NAME, Progress.of(entry))
                .without(Overrides.NAME);
        entry.path(Overrides.NAME).forEachEntry((key, override) -> {
            ObjectNode copy =
                    task.withObjectProperty(Overrides.NAME).putObject(key).setAll((ObjectNode) override);
            ObjectNode patch = Overrides.entries(override, sources::contains);
            if (!patch.isEmpty()) {
                copy.put(
                        Progress.NAME,
                        Progress.of(Patch.parse(patch)
                                .applyTo(Overrides.entries(entry, sources::contains), Patch.Dialect.JSCALENDAR)));
            }
        });
        return task;
    }

    static boolean ownDiffers(ObjectNode before, ObjectNode after) {
        return differs(before, after, OWN);
    }

    private static boolean differs(ObjectNode before, ObjectNode after, Set<String> names) {
        return !Json.same(retain(before, names::contains), retain(after, names::contains));
    }

    /** An override that is left empty stays, since it may add a date. */
    private static ObjectNode retain(ObjectNode event, Predicate<String> wanted) {
        ObjectNode kept = Overrides.entries(event, wanted);
        event.path(Overrides.NAME)
                .forEachEntry((key, patch) ->
                        kept.withObjectProperty(Overrides.NAME).set(key, Overrides.entries(patch, wanted)));
        return kept;
    }
}
