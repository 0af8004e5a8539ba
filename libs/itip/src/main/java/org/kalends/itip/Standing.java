package org.kalends.itip;

import static org.kalends.itip.Names.ACCEPTED;
import static org.kalends.itip.Names.ANSWER;
import static org.kalends.itip.Names.NEEDS_ACTION;

import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a reply says: whether the guest takes part and, in a task, how far they have got. */
record Standing(
        String status, @Nullable String progress, @Nullable Long percentComplete) {
    static Standing of(String status) {
        return new Standing(status, null, null);
    }

    static Standing of(JsonNode participant) {
        return new Standing(
                participant.path(ANSWER).stringValue(NEEDS_ACTION),
                participant.path(Progress.NAME).stringValueOpt().orElse(null),
                percent(participant));
    }

    /** Other programs report progress on the task in the reply rather than on its attendee. */
    static Standing inReply(JsonNode reply, JsonNode participant) {
        Standing own = of(participant);
        Optional<String> progress = Optional.ofNullable(own.progress)
                .or(() -> reply.path(Progress.NAME).stringValueOpt().filter(Progress.OF_A_PARTICIPANT::contains))
                .filter(unused -> own.status.equals(ACCEPTED));
        return new Standing(
                own.status, progress.orElse(null), own.percentComplete == null ? percent(reply) : own.percentComplete);
    }

    private static @Nullable Long percent(JsonNode holder) {
        OptionalLong percent = Json.safeInteger(holder.path(Progress.PERCENT_COMPLETE));
        return percent.isPresent() ? percent.getAsLong() : null;
    }

    boolean isDone() {
        return progress != null && Progress.isFinal(progress);
    }

    /** The participant's members, with null for those to remove. */
    ObjectNode members(EntryKind kind) {
        ObjectNode members = Json.object().put(ANSWER, status);
        return kind == EntryKind.TASK
                ? members.put(Progress.NAME, progress).put(Progress.PERCENT_COMPLETE, percentComplete)
                : members;
    }
}
