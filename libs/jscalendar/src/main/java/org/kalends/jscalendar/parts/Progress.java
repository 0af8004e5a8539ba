package org.kalends.jscalendar.parts;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** How far a task, or one of its occurrences, has got. */
public final class Progress {
    public static final String NAME = "progress";
    public static final String PERCENT_COMPLETE = "percentComplete";
    public static final String WORKFLOW_STATUS = "workflowStatus";

    /** What places a task in its list, and so means nothing in another person's. */
    public static final Set<String> OF_THE_LIST = Set.of("sortOrder", WORKFLOW_STATUS);

    public static final String NEEDS_ACTION = "needs-action";
    public static final String IN_PROCESS = "in-process";
    public static final String COMPLETED = "completed";
    public static final String FAILED = "failed";
    public static final String CANCELLED = "cancelled";

    public static final List<String> OF_A_TASK = List.of(NEEDS_ACTION, IN_PROCESS, COMPLETED, FAILED, CANCELLED);
    public static final List<String> OF_A_PARTICIPANT = List.of(IN_PROCESS, COMPLETED, FAILED);

    private Progress() {}

    /** Its own, or else a workflow status that is also a progress, or else JSCalendar's default. */
    public static String of(JsonNode task) {
        return task.path(NAME).stringValueOpt().or(() -> ofWorkflow(task)).orElseGet(() -> ofParticipants(task));
    }

    /** Takes a task or a patch. */
    public static Optional<String> ofWorkflow(JsonNode task) {
        return task.path(WORKFLOW_STATUS).stringValueOpt().filter(OF_A_TASK::contains);
    }

    /** A copy of a valid task as others are sent it, with a workflow status as the progress that it stands for. */
    public static ObjectNode outsideList(ObjectNode task) {
        ObjectNode copy = withoutList(task).removeNulls();
        if (task.has(Overrides.NAME)) {
            ObjectNode overrides = copy.putObject(Overrides.NAME);
            task.path(Overrides.NAME).forEachEntry((date, patch) -> {
                ObjectNode part = withoutList(patch);
                boolean removesNothing = part.path(NAME).isNull() && !copy.has(NAME);
                overrides.set(date, removesNothing ? part.without(NAME) : part);
            });
        }
        return copy;
    }

    private static ObjectNode withoutList(JsonNode taskOrPatch) {
        ObjectNode copy = Overrides.entries(taskOrPatch, name -> !OF_THE_LIST.contains(name));
        return taskOrPatch.has(WORKFLOW_STATUS) && !copy.hasNonNull(NAME)
                ? copy.put(NAME, ofWorkflow(taskOrPatch).orElse(null))
                : copy;
    }

    /** Whether there is nothing left to do. */
    public static boolean isFinal(String progress) {
        return progress.equals(COMPLETED) || progress.equals(FAILED) || progress.equals(CANCELLED);
    }

    /** Section 4.2.5, as later revisions correct it: participants without a progress do not count. */
    private static String ofParticipants(JsonNode task) {
        Set<String> reported = task.path(Participants.NAME)
                .valueStream()
                .flatMap(participant -> participant.path(NAME).stringValueOpt().stream())
                .collect(Collectors.toSet());
        if (reported.equals(Set.of(COMPLETED))) {
            return COMPLETED;
        }
        return Stream.of(FAILED, IN_PROCESS)
                .filter(reported::contains)
                .findFirst()
                .orElse(NEEDS_ACTION);
    }
}
