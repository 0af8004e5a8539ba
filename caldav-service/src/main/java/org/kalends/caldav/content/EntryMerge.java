package org.kalends.caldav.content;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Brings a PUT into a stored entry, instance by instance, so that what iCalendar has no place for stays. */
final class EntryMerge {
    private static final String SEQUENCE = "sequence";
    private static final String UPDATED = "updated";
    private static final String EXCLUDED = "excluded";

    /** Clients set these at every save. */
    private static final Set<String> STAMPS = Set.of("last-modified", "x-moz-generation");

    private final ObjectNode stored;
    private final ObjectNode shown;
    private final ObjectNode written;
    private final Answers answers;
    private final boolean keepAnswers;
    private final boolean isGuest;
    private final Set<CalendarAddress> leftToClient;

    /** @param keepAnswers whether the client may have missed other participants' answers */
    EntryMerge(Resource.Content content, ObjectNode stored, ObjectNode shown, ObjectNode written, boolean keepAnswers) {
        this.stored = stored;
        this.shown = shown;
        this.written = written;
        this.answers = new Answers(content);
        this.keepAnswers = keepAnswers;
        isGuest = !content.isOrigin() && !content.selves().isEmpty() && !ScheduleAgents.clientReplies(written);
        leftToClient = ScheduleAgents.leftToClient(written);
    }

    /** The stored entry itself, if the client has changed nothing. */
    ObjectNode merged() {
        ObjectNode main = merge(withoutOverrides(stored), withoutOverrides(shown), withoutOverrides(written));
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
        return isSameBut(stored, merged, Set.of()) ? stored : merged;
    }

    private Optional<JsonNode> override(String key, ObjectNode main, Overrides dates) {
        JsonNode was = stored.path(Overrides.NAME).path(key);
        JsonNode now = written.path(Overrides.NAME).path(key);
        boolean wasShown = shown.path(Overrides.NAME).has(key);
        if (now.has(EXCLUDED) || (now.isMissingNode() && was.has(EXCLUDED))) {
            return Optional.of(was.has(EXCLUDED) ? was : now).filter(unused -> !wasShown || !now.isMissingNode());
        }
        boolean mayBeUnseen = !wasShown || keepAnswers;
        if (now.isMissingNode() && !(mayBeUnseen && dates.surelyGenerates(key))) {
            return Optional.empty();
        }
        LocalDateTime id = DateTimes.parseLocal(key).orElseThrow();
        ObjectNode instance = merge(Instances.at(stored, id), Instances.at(shown, id), Instances.at(written, id));
        if (!was.has(UPDATED)) {
            instance.set(UPDATED, main.get(UPDATED));
        }
        ObjectNode patch = Instances.patch(main, id, instance.removeNulls());
        if (was instanceof ObjectNode old && !old.has(EXCLUDED) && gives(old, main, id, patch)) {
            return Optional.of(old);
        }
        return patch.isEmpty() && now.isMissingNode() ? Optional.empty() : Optional.of(patch);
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
    private ObjectNode merge(ObjectNode was, ObjectNode seen, ObjectNode now) {
        ObjectNode merged = ThreeWay.merge(was, seen, now);
        for (String name : List.of("uid", "prodId", UPDATED)) {
            merged.set(name, was.get(name));
        }
        if (!merged.has("created")) {
            merged.set("created", was.get("created"));
        }
        // A client does not learn that the server has raised it, and a guest's may not raise it.
        if (isGuest || merged.path(SEQUENCE).asLong(0) <= was.path(SEQUENCE).asLong(0)) {
            merged.set(SEQUENCE, was.get(SEQUENCE));
        }
        merged.removeNulls();
        if (keepAnswers) {
            answers.keep(was, merged);
        }
        answers.resetIfMoved(was, merged, leftToClient);
        followEdits(was, merged);
        return merged;
    }

    /** Drops what iCalendar cannot show and would overrule an edit, or points at what is gone. */
    private static void followEdits(ObjectNode was, ObjectNode merged) {
        if (!Json.same(was.get(Progress.NAME), merged.get(Progress.NAME))) {
            merged.remove(Progress.WORKFLOW_STATUS);
        }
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

    private static ObjectNode withoutOverrides(ObjectNode entry) {
        return Json.object().setAll(entry).without(Overrides.NAME);
    }

    /** Whether two entries differ only in their time stamps, and in the members named. */
    static boolean isSameBut(ObjectNode one, ObjectNode other, Set<String> ignored) {
        return ThreeWay.isSame(
                "",
                unstamped(one.deepCopy().without(ignored)),
                unstamped(other.deepCopy().without(ignored)));
    }

    private static ObjectNode unstamped(ObjectNode entry) {
        entry.remove(UPDATED);
        entry.path(Overrides.NAME).forEach(patch -> unstamped((ObjectNode) patch));
        if (entry.get("iCalendar") instanceof ObjectNode kept) {
            unstamp(kept, "properties");
            if (Set.of("@type", "name").containsAll(kept.propertyNames())) {
                entry.remove("iCalendar");
            }
        }
        unstamp(entry, "iCalendar/properties");
        if (entry.has(Overrides.NAME) && entry.path(Overrides.NAME).isEmpty()) {
            entry.remove(Overrides.NAME);
        }
        return entry;
    }

    private static void unstamp(ObjectNode holder, String name) {
        if (holder.get(name) instanceof ArrayNode lines
                && lines.removeIf(line -> STAMPS.contains(line.path(0).asString("")))
                        .isEmpty()) {
            holder.remove(name);
        }
    }
}
