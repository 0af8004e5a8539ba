package org.kalends.itip;

import static org.kalends.itip.Names.ACCEPTED;
import static org.kalends.itip.Names.ANSWER;

import java.util.List;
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
        boolean spokeForThemself =
                !Standing.of(Edits.participantIn(old, id)).equals(Standing.of(Edits.participantIn(now, id)));
        if (!now.isObject() || isAbsent || spokeForThemself) {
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
     * Keeps, in what the organizer has just sent, where the assignee has filed the task and what they have ticked off.
     * The organizer's word that it is over counts for more.
     */
    public static void keep(ObjectNode stored, ObjectNode sent, Set<CalendarAddress> addresses) {
        sent.setAll(Overrides.entries(stored, "sortOrder"::equals));
        Edits.idsByAddress(sent.path(Participants.NAME)).forEach((address, id) -> {
            if (addresses.contains(address)) {
                keep(stored, sent, Edits.participantIn(sent, id));
                sent.path(Overrides.NAME)
                        .forEachEntry((date, override) ->
                                keep(at(stored, date), (ObjectNode) override, Edits.participantIn(override, id)));
            }
        });
        if (stored.has(Progress.WORKFLOW_STATUS)
                && (!sent.has(Progress.NAME) || stated(sent).equals(stated(stored)))) {
            sent.set(Progress.WORKFLOW_STATUS, stored.get(Progress.WORKFLOW_STATUS))
                    .remove(Progress.NAME);
            sent.path(Overrides.NAME)
                    .valueStream()
                    .filter(override -> override.has(Progress.NAME))
                    .forEach(override -> ((ObjectNode) override).putNull(Progress.WORKFLOW_STATUS));
        }
    }

    private static void keep(JsonNode stored, ObjectNode sent, JsonNode self) {
        boolean isOwnWord = stated(stored).isPresent()
                && stated(stored).equals(self.path(Progress.NAME).stringValueOpt());
        if (isOwnWord && stated(sent).filter(Progress::isFinal).isEmpty()) {
            sent.put(Progress.NAME, stated(stored).orElseThrow());
            if (self.has(Progress.PERCENT_COMPLETE)) {
                sent.setAll(Overrides.entries(stored, Progress.PERCENT_COMPLETE::equals));
            }
        }
    }

    private static Optional<String> stated(JsonNode taskOrPatch) {
        return taskOrPatch.path(Progress.NAME).stringValueOpt().or(() -> Progress.ofWorkflow(taskOrPatch));
    }

    private static JsonNode at(ObjectNode task, @Nullable String date) {
        return date == null ? task : task.path(Overrides.NAME).path(date);
    }
}
