package org.kalends.event.alert;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.contracts.alerts.EntryKind;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.view.EventView;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.node.ObjectNode;

/** What alert-service gets to know of an entry. */
final class AlertPart {
    private static final Logger LOG = LoggerFactory.getLogger(AlertPart.class);
    private static final String TITLE = "title";

    private static final Set<String> SHARED = Set.of(
            "uid",
            "start",
            "duration",
            "timeZone",
            "endTimeZone",
            "showWithoutTime",
            "recurrenceId",
            "recurrenceRule",
            "excluded",
            "status",
            TITLE);

    private static final Set<String> OWN = Set.of(Alerts.NAME, Alerts.USE_DEFAULTS);

    private AlertPart() {}

    /** Empty if the user has no alert on it, or could not see it whatever their rights in its calendars. */
    static Optional<AlertSources.Content> of(Account account, Id userId, EventRow row) {
        StoredEvent event = row.event();
        Optional<Access> access = userId.equals(account.id())
                ? Optional.of(Access.ofOwner(account))
                : event.calendarIds().stream()
                        .filter(account.calendars()::containsKey)
                        .findFirst()
                        .map(calendarId -> Access.ofReader(account, calendarId));
        return access.flatMap(reader -> EventView.of(reader, row))
                .filter(view -> !event.isDraft() && Alerts.mayHaveAny(view.document()))
                // The status of a private event is withheld too, but its free/busy already shows a cancellation.
                .map(view -> retain(
                        view.personal().document(),
                        name -> OWN.contains(name)
                                || (SHARED.contains(name) && !(name.equals(TITLE) && view.withholds(TITLE)))))
                .map(document -> new AlertSources.Content(EntryKind.EVENT, event.calendarIds(), document))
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
                || differs(before.document(), after.document(), SHARED);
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
