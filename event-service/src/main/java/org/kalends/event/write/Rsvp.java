package org.kalends.event.write;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.event.account.Access;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.PerUser;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.InvalidPatchException;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Tells whether a change to the shared properties is one that {@code mayRSVP} allows (draft-26 section 4). */
final class Rsvp {
    private static final Set<String> OF_A_REPLY =
            Set.of("participationStatus", "expectReply", "scheduleSequence", "scheduleUpdated");

    /** An assignee also says how far they have got. The comment is stored under a vendor's name, as 2.0 has dropped it. */
    private static final Set<String> OF_A_TASK_REPLY =
            Set.of(Progress.NAME, Progress.PERCENT_COMPLETE, "kalends:participationComment", "kalends:progressUpdated");

    private static final int STEPS_A_PARTICIPANT = 10;

    enum Verdict {
        NO_CHANGE,
        ALLOWED,
        BEYOND
    }

    private final Access access;
    private final ObjectNode before;
    private final ObjectNode after;
    private final WorkBudget budget;
    private final boolean isOrigin;
    private boolean changed;

    private Rsvp(Access access, ObjectNode before, ObjectNode after, WorkBudget budget) {
        this.access = access;
        this.before = before;
        this.after = after;
        this.budget = budget;
        isOrigin = access.account().isOriginOf(before);
    }

    /** Both are as the user sees them. {@code after} need not be valid. The series' {@code updated} is not compared. */
    static Verdict judge(Access access, ObjectNode before, ObjectNode after, WorkBudget budget) {
        Rsvp rsvp = new Rsvp(access, before, after, budget);
        if (!rsvp.allowsSeries() || !rsvp.allowsOverrides() || !rsvp.allowsRevision()) {
            return Verdict.BEYOND;
        }
        return rsvp.changed ? Verdict.ALLOWED : Verdict.NO_CHANGE;
    }

    private boolean allowsSeries() {
        return Json.same(rest(before).without(Overrides.NAME), rest(after).without(Overrides.NAME))
                && allows(before.path(Participants.NAME), after.path(Participants.NAME));
    }

    private boolean allowsOverrides() {
        Overrides dates = new Overrides(before);
        for (String key : Overrides.keys(before, after)) {
            JsonNode old = before.path(Overrides.NAME).path(key);
            JsonNode now = after.path(Overrides.NAME).path(key);
            if (Json.same(old, now)) {
                continue;
            }
            budget.spend(
                    STEPS_A_PARTICIPANT * (1L + before.path(Participants.NAME).size()));
            if (!Json.same(rest(old), rest(now))
                    || (old.isMissingNode() != now.isMissingNode() && !dates.surelyGenerates(key))
                    || !allowsInOccurrence(old, now)) {
                return false;
            }
            // Even a patch that repeats the series' values changes what the occurrence inherits later.
            changed |= !Json.same(
                    Overrides.entries(old, Participants.NAME::equals),
                    Overrides.entries(now, Participants.NAME::equals));
        }
        return true;
    }

    private boolean allowsInOccurrence(JsonNode old, JsonNode now) {
        try {
            JsonNode participants = Participants.inOccurrence(after, now);
            boolean takesPart = participants.valueStream().anyMatch(access::isSelf)
                    || before.path(Participants.NAME).valueStream().anyMatch(access::isSelf);
            return (takesPart
                            || Json.same(
                                    Overrides.entries(old, Participants.NAME::equals),
                                    Overrides.entries(now, Participants.NAME::equals)))
                    && allows(Participants.inOccurrence(before, old), participants);
        } catch (InvalidPatchException e) {
            return false;
        }
    }

    /** At the origin a reply raises the series' sequence, and takes the place of an occurrence's own. */
    private boolean allowsRevision() {
        boolean revises = isOrigin && changed;
        long highest = Stream.concat(
                        Stream.of(before), before.path(Overrides.NAME).valueStream())
                .mapToLong(EventRules::sequence)
                .max()
                .orElseThrow();
        boolean ofSeries = revises
                ? EventRules.sequence(after) <= highest + 1
                : Json.same(before.get("sequence"), after.get("sequence"));
        return ofSeries
                && Overrides.keys(before, after).stream().allMatch(key -> {
                    ObjectNode now =
                            Overrides.entries(after.path(Overrides.NAME).path(key), Rsvp::isRevision);
                    return (revises && now.isEmpty())
                            || Json.same(
                                    now,
                                    Overrides.entries(
                                            before.path(Overrides.NAME).path(key), Rsvp::isRevision));
                });
    }

    private boolean allows(JsonNode old, JsonNode now) {
        if (!old.propertyNames().stream().allMatch(now::has)) {
            return false;
        }
        boolean mayInviteOthers = before.path("mayInviteOthers").booleanValue(false)
                && old.valueStream().anyMatch(access::isSelf);
        for (Map.Entry<String, JsonNode> entry : now.properties()) {
            JsonNode was = old.get(entry.getKey());
            JsonNode participant = entry.getValue();
            if (Json.same(was, participant)) {
                continue;
            }
            changed = true;
            boolean allowed = was == null
                    ? isAttendee(participant)
                            && (mayInviteOthers
                                    || (before.path("mayInviteSelf").booleanValue(false) && access.isSelf(participant)))
                    : access.isSelf(was) && Json.same(besidesReply(was), besidesReply(participant));
            if (!allowed) {
                return false;
            }
        }
        return true;
    }

    /** Draft-26 wants the role "attendee" alone, and later revisions none. */
    private static boolean isAttendee(JsonNode participant) {
        return participant.path("roles").propertyNames().stream().allMatch("attendee"::equals);
    }

    private ObjectNode besidesReply(JsonNode participant) {
        return Overrides.entries(
                participant,
                name -> !OF_A_REPLY.contains(name)
                        && !(access.kind() == EntryKind.TASK && OF_A_TASK_REPLY.contains(name)));
    }

    private static ObjectNode rest(JsonNode eventOrPatch) {
        return Overrides.entries(
                eventOrPatch, name -> !PerUser.covers(name) && !name.equals(Participants.NAME) && !isRevision(name));
    }

    private static boolean isRevision(String name) {
        return name.equals("sequence") || name.equals("updated");
    }
}
