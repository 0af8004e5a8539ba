package org.kalends.caldav.content;

import static org.kalends.caldav.xml.Names.caldav;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.caldav.http.DavError;
import org.kalends.contracts.caldav.Resource;
import org.kalends.contracts.caldav.ScheduleAgents;
import org.kalends.icalendar.Instances;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.jscalendar.parts.Localizations;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.InvalidPatchException;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Usage;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Brings a PUT into a stored entry, instance by instance, so that what iCalendar has no place for stays. */
final class EntryMerge {
    private static final String SEQUENCE = "sequence";
    private static final String UPDATED = "updated";
    private static final String EXCLUDED = "excluded";

    private final ObjectNode stored;
    private final ObjectNode shown;
    private final ObjectNode written;
    private final Overrides storedDates;
    private final Answers answers;
    private final boolean keepAnswers;
    private final boolean isGuest;
    private final Set<CalendarAddress> leftToClient;

    /** @param keepAnswers whether the client may have missed other participants' answers */
    EntryMerge(Resource.Content content, ObjectNode stored, ObjectNode shown, ObjectNode written, boolean keepAnswers) {
        this.stored = stored;
        this.shown = shown;
        this.written = written;
        this.storedDates = new Overrides(stored);
        this.answers = new Answers(content);
        this.keepAnswers = keepAnswers;
        isGuest = !content.isOrigin() && !content.selves().isEmpty() && !ScheduleAgents.clientReplies(written);
        leftToClient = ScheduleAgents.leftToClient(written);
    }

    /** The stored entry itself, if the client has changed nothing. */
    ObjectNode merged() {
        ObjectNode main = merge(Overrides.without(stored), Overrides.without(shown), Overrides.without(written), false);
        if (!isGuest) {
            main.set(UPDATED, written.get(UPDATED));
        }
        Overrides dates = new Overrides(main);
        ObjectNode overrides = Json.object();
        for (String key : Overrides.keys(stored, written)) {
            Usage.current().pause();
            override(key, main, dates).ifPresent(patch -> overrides.set(key, patch));
        }
        ObjectNode merged =
                overrides.isEmpty() ? main : Json.object().setAll(main).set(Overrides.NAME, overrides);
        return Stamps.isSameBut(stored, merged, Set.of()) ? stored : merged;
    }

    private Optional<JsonNode> override(String key, ObjectNode main, Overrides dates) {
        JsonNode was = stored.path(Overrides.NAME).path(key);
        JsonNode now = written.path(Overrides.NAME).path(key);
        boolean wasShown = shown.path(Overrides.NAME).has(key);
        if (now.has(EXCLUDED) || (now.isMissingNode() && was.has(EXCLUDED) && !wasShown)) {
            return Optional.of(was.has(EXCLUDED) ? was : now);
        }
        // A date of the rule may still need a patch: for what the client never saw, or to be answered anew.
        if (now.isMissingNode() && !((!wasShown || keepAnswers || was.has(EXCLUDED)) && dates.surelyGenerates(key))) {
            return Optional.empty();
        }
        LocalDateTime id = DateTimes.parseLocal(key).orElseThrow();
        boolean isNewDate = was.has(EXCLUDED) || (was.isMissingNode() && !storedDates.surelyGenerates(key));
        ObjectNode instance =
                merge(Instances.at(stored, id), Instances.at(shown, id), Instances.at(written, id), isNewDate);
        if (!was.has(UPDATED)) {
            instance.set(UPDATED, main.get(UPDATED));
        }
        ObjectNode patch = Instances.patch(main, id, instance.removeNulls());
        if (was instanceof ObjectNode old && !old.has(EXCLUDED) && gives(old, main, id, patch)) {
            return Optional.of(old);
        }
        // A start that the rule does not give is shown as an RDATE, and needs no override.
        boolean isImplied = now.isMissingNode() || (wasShown && was.isMissingNode() && dates.surelyGenerates(key));
        return patch.isEmpty() && isImplied ? Optional.empty() : Optional.of(patch);
    }

    /** Whether the stored patch still says the same, and so may stay as it was spelt. */
    private static boolean gives(ObjectNode old, ObjectNode main, LocalDateTime id, ObjectNode patch) {
        try {
            ObjectNode instance = Patch.parse(old).applyTo(Instances.at(main, id), Patch.Dialect.JSCALENDAR);
            return Json.same(Instances.patch(main, id, instance), patch);
        } catch (InvalidPatchException pointsIntoWhatIsGone) {
            return false;
        }
    }

    /** For the series without its overrides, or for one instance. */
    private ObjectNode merge(ObjectNode was, ObjectNode seen, ObjectNode given, boolean isNewDate) {
        ObjectNode now = Spelling.asShown(seen, given);
        if (isGuest) {
            Spelling.keepFloating(seen, now);
        }
        Timing timing = Timing.of(seen, now);
        boolean isOrganizers = timing != Timing.SAME
                || Stream.of("title", "organizerCalendarAddress")
                        .anyMatch(name -> !seen.path(name)
                                .asString("")
                                .equalsIgnoreCase(now.path(name).asString("")));
        // With a higher sequence, the client is filing an update that the organizer has sent it some other way.
        if (isGuest
                && isOrganizers
                && now.path(SEQUENCE).asLong(0) <= seen.path(SEQUENCE).asLong(0)) {
            throw DavError.forbidden(
                    caldav("allowed-attendee-scheduling-object-change"),
                    "Only the organizer changes the time, the title or the organizer, and only in their own calendar");
        }
        ObjectNode merged = ThreeWay.merge(was, seen, now);
        for (String name : List.of("uid", "recurrenceId", "recurrenceIdTimeZone", "prodId", UPDATED)) {
            merged.set(name, was.get(name));
        }
        if (!merged.has("created")) {
            merged.set("created", was.get("created"));
        }
        // A client does not learn that the server has raised it, and a guest's answer may not raise it.
        if ((isGuest && !isOrganizers && !isUpdate(seen, now))
                || merged.path(SEQUENCE).asLong(0) <= was.path(SEQUENCE).asLong(0)) {
            merged.set(SEQUENCE, was.get(SEQUENCE));
        }
        merged.removeNulls();
        if (keepAnswers) {
            answers.keep(was, merged, leftToClient);
        }
        if (!Json.same(seen.get("timeZone"), now.get("timeZone")) && !now.has("endTimeZone")) {
            merged.remove("endTimeZone");
        }
        if (timing == Timing.MOVED || isNewDate) {
            answers.reset(merged, leftToClient);
        }
        if (!Json.same(seen.get(Progress.NAME), now.get(Progress.NAME))) {
            merged.remove(Progress.WORKFLOW_STATUS);
        }
        followEdits(was, merged);
        return merged;
    }

    /**
     * Some clients raise the sequence with an answer too. It is the organizer's if it comes with their words, or asks the
     * guest anew; a later answer must then carry it, or the organizer would take that for an old one.
     */
    private boolean isUpdate(ObjectNode seen, ObjectNode now) {
        return Stream.of("description", "locations", "virtualLocations", "status")
                        .anyMatch(name -> !Json.same(seen.get(name), now.get(name)))
                || (answers.hasOwn(seen) && !answers.hasOwn(now));
    }

    /** Drops what iCalendar cannot show and would overrule an edit, or points at what is gone. */
    private static void followEdits(ObjectNode was, ObjectNode merged) {

        if (merged.path(Alerts.NAME)
                .propertyStream()
                .anyMatch(alert -> !was.path(Alerts.NAME).has(alert.getKey())
                        && !alert.getValue().has("relatedTo"))) {
            merged.remove("useDefaultAlerts");
        }
        if (!merged.path("locations")
                .path(merged.path("mainLocationId").asString(""))
                .has("name")) {
            merged.remove("mainLocationId");
        }
        for (JsonNode translation : merged.path(Localizations.NAME)) {
            ((ObjectNode) translation)
                    .remove(translation.propertyNames().stream()
                            .filter(pointer -> pointer.contains("/")
                                    && !merged.at("/" + pointer.substring(0, pointer.lastIndexOf('/')))
                                            .isContainer())
                            .toList());
        }
    }
}
