package org.kalends.itip;

import static org.kalends.itip.Names.ACCEPTED;
import static org.kalends.itip.Names.ANSWER;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Most clients tick off the task itself, and know nothing of its participants. In an assignee's copy, that is their own
 * progress. Each method changes the newer task in place.
 */
public final class OwnProgress {
    private OwnProgress() {}

    /** Repeats a change of the task's progress on the user's participant, for a reply to carry. It need not be valid yet. */
    public static void report(ObjectNode before, ObjectNode task, Set<CalendarAddress> identities) {
        Edits.idsByAddress(task.path(Participants.NAME)).forEach((address, id) -> {
            if (identities.contains(address)) {
                report(before, task, null, id);
                List.copyOf(task.path(Overrides.NAME).propertyNames()).forEach(date -> report(before, task, date, id));
            }
        });
    }

    private static void report(ObjectNode before, ObjectNode task, @Nullable String date, String id) {
        JsonNode old = at(before, date);
        JsonNode now = at(task, date);
        String pointer = Pointer.of(Participants.NAME, id).toString();
        boolean isAbsent = now.path(pointer).isNull()
                || (now.has(Participants.NAME)
                        && !now.path(Participants.NAME).path(id).isObject());
        if (!now.isObject() || now.has(Names.EXCLUDED) || isAbsent) {
            return;
        }
        Standing former = Standing.of(Edits.participantIn(old, id));
        Standing own = Standing.of(Edits.participantIn(now, id));
        boolean withdraws = Edits.participantIn(now, id).has(ANSWER)
                && !own.status().equals(ACCEPTED)
                && !own.status().equals(former.status());
        boolean hadProgress =
                former.progress() != null || Edits.participantIn(before, id).has(Progress.NAME);
        if (withdraws && hadProgress && Objects.equals(own.progress(), former.progress())) {
            // Only one who has accepted has a progress, and their client may not know that they had one.
            Edits.participant(task, date, id, Json.object().putNull(Progress.NAME));
            return;
        }
        boolean onlyAccepted = own.equals(new Standing(ACCEPTED, former.progress(), former.percentComplete()));
        if (!own.equals(former) && !onlyAccepted) {
            return;
        }
        ObjectNode members = Json.object();
        Optional<String> progress = stated(now);
        if (!progress.equals(stated(old))) {
            members.put(
                    Progress.NAME,
                    progress.filter(Progress.OF_A_PARTICIPANT::contains).orElse(null));
        }
        if (!Json.same(old.get(Progress.PERCENT_COMPLETE), now.get(Progress.PERCENT_COMPLETE))) {
            members.set(Progress.PERCENT_COMPLETE, now.get(Progress.PERCENT_COMPLETE));
        }
        if (members.valueStream().anyMatch(value -> !value.isNull())) {
            members.put(ANSWER, ACCEPTED);
        }
        if (!members.isEmpty()) {
            Edits.participant(task, date, id, members);
        }
    }

    /**
     * Keeps, in what the organizer has just sent, the assignee's workflow status and what they have ticked off.
     * The organizer's word that it is over counts for more.
     */
    public static void keep(ObjectNode stored, ObjectNode sent, Set<CalendarAddress> addresses) {
        Edits.idsByAddress(sent.path(Participants.NAME)).forEach((address, id) -> {
            if (addresses.contains(address)) {
                keep(stored, sent, Edits.participantIn(sent, id));
                sent.path(Overrides.NAME)
                        .forEachEntry((date, override) ->
                                keep(at(stored, date), (ObjectNode) override, Edits.participantIn(override, id)));
            }
        });
        if (stored.has(Progress.WORKFLOW_STATUS)
                && ((!sent.has(Progress.NAME) && !isOver(stored))
                        || stated(sent).equals(stated(stored)))) {
            sent.set(Progress.WORKFLOW_STATUS, stored.get(Progress.WORKFLOW_STATUS))
                    .remove(Progress.NAME);
            sent.path(Overrides.NAME)
                    .valueStream()
                    .filter(override -> override.has(Progress.NAME))
                    .forEach(override -> ((ObjectNode) override).putNull(Progress.WORKFLOW_STATUS));
        }
    }

    private static void keep(JsonNode stored, ObjectNode sent, JsonNode self) {
        if (isOver(sent)) {
            return;
        }
        stated(stored)
                .filter(self.path(Progress.NAME).stringValue("")::equals)
                .ifPresent(own -> sent.put(Progress.NAME, own));
        if (Json.same(stored.get(Progress.PERCENT_COMPLETE), self.get(Progress.PERCENT_COMPLETE))) {
            sent.setAll(Overrides.entries(stored, Progress.PERCENT_COMPLETE::equals));
        }
    }

    /**
     * An organizer who opens a finished task again takes back what its assignees reported, or their copies would stay
     * ticked off. The task need not be valid yet.
     */
    public static void reopen(ObjectNode before, ObjectNode task) {
        reopen(before, task, null);
        List.copyOf(task.path(Overrides.NAME).propertyNames()).forEach(date -> reopen(before, task, date));
    }

    private static void reopen(ObjectNode before, ObjectNode task, @Nullable String date) {
        JsonNode old = at(before, date);
        JsonNode now = at(task, date);
        Optional<String> wanted = stated(now).or(() -> stated(task));
        if (wanted.filter(progress -> !Progress.isFinal(progress)).isEmpty()
                || stated(now).equals(stated(old))) {
            return;
        }
        ObjectNode former = Overrides.entries(old, Set.of(Progress.NAME, Progress.WORKFLOW_STATUS)::contains)
                .set(
                        Participants.NAME,
                        date == null ? before.path(Participants.NAME) : Participants.inOccurrence(before, old));
        if (!Progress.isFinal(Progress.of(former))) {
            return;
        }
        for (String id : former.path(Participants.NAME).propertyNames()) {
            Standing standing = Standing.of(Edits.participantIn(now, id));
            if (standing.isDone() && standing.equals(Standing.of(Edits.participantIn(old, id)))) {
                Edits.participant(
                        task, date, id, Json.object().putNull(Progress.NAME).putNull(Progress.PERCENT_COMPLETE));
            }
        }
    }

    private static boolean isOver(JsonNode taskOrPatch) {
        return stated(taskOrPatch).filter(Progress::isFinal).isPresent();
    }

    private static Optional<String> stated(JsonNode taskOrPatch) {
        return taskOrPatch.path(Progress.NAME).stringValueOpt().or(() -> Progress.ofWorkflow(taskOrPatch));
    }

    private static JsonNode at(ObjectNode task, @Nullable String date) {
        return date == null ? task : task.path(Overrides.NAME).path(date);
    }
}
