package org.kalends.jscalendar.validation;

import org.kalends.jscalendar.parts.Progress;
import tools.jackson.databind.node.BooleanNode;

/** The Task type (JSCalendar section 4.2), with what JMAP for Tasks adds to it. */
final class TaskSchema {
    private static final Type PERCENT = Types.integer(0, 100);
    private static final Type SORT_ORDER = Types.integer(0, Integer.MAX_VALUE);

    private static final Type RELATIONS = CommonSchema.relations("depends-on", "clone", "duplicate", "cause");

    private static final Type PARTICIPANT = CommonSchema.participant()
            .optional(Progress.NAME, Form.extensible(Progress.OF_A_PARTICIPANT.toArray(String[]::new)))
            .optional(Progress.PERCENT_COMPLETE, PERCENT)
            .rule(Rule.that(
                    participant -> !participant.has(Progress.NAME)
                            || participant.text("participationStatus").equals("accepted"),
                    Progress.NAME,
                    "needs participationStatus to be accepted"));

    private static final Type PERSON = new ObjectType("Person")
            .optional("name", Types.STRING)
            .optional("uri", Types.ABSOLUTE_URI)
            .optional("principalId", Types.ID)
            .rule(Rule.that(
                    person -> person.has("uri") || person.has("principalId"), "must have a uri or a principalId"));

    /** The draft spells "assigneee", so both spellings are checked, and either is kept as it was given. */
    private static final Type CHECK_ITEM = new ObjectType("CheckItem")
            .mandatory("title", Types.STRING)
            .optional("sortOrder", SORT_ORDER)
            .optional("updated", Types.UTC_DATE_TIME)
            .mandatory("isComplete", Types.BOOLEAN)
            .optional("assignee", PERSON)
            .optional("assigneee", PERSON);

    private static final Type CHECKLIST = new ObjectType("Checklist")
            .optional("title", Types.STRING)
            .optional("checkItems", Types.arrayOf(CHECK_ITEM));

    private static final Type COMMENT = new ObjectType("Comment")
            .mandatory("message", Types.STRING)
            .optional("created", Types.UTC_DATE_TIME)
            .optional("updated", Types.UTC_DATE_TIME)
            .optional("author", PERSON);

    static final ObjectType TASK = CommonSchema.calendarObject("Task", PARTICIPANT)
            .optional("due", Types.LOCAL_DATE_TIME)
            .optional("start", Types.LOCAL_DATE_TIME)
            .optional("estimatedDuration", Types.DURATION)
            .optional(Progress.PERCENT_COMPLETE, PERCENT)
            .optional(Progress.NAME, Form.extensible(Progress.OF_A_TASK.toArray(String[]::new)))
            .optional("relatedTo", RELATIONS)
            .optional("sortOrder", SORT_ORDER, 0)
            .optional(Progress.WORKFLOW_STATUS, Types.STRING)
            .optional("estimatedWork", Types.UNSIGNED_INT)
            .optional("impact", Types.STRING)
            .optional("checklists", MapType.byId(CHECKLIST))
            .optional("comments", MapType.byId(COMMENT))
            .refuse("is for events; use taskListId", "calendarIds")
            .refuse("is for events; use utcDue", "utcEnd")
            .refuse("is for events", "baseEventId")
            .needs("start", "recurrenceRule", "recurrenceId")
            .rule(Rule.that(
                    task -> task.has("start") || task.get("recurrenceOverrides").size() == 0,
                    "start",
                    "is required of a task with recurrenceOverrides, and of each occurrence"))
            .rule(Rule.that(
                    task -> !task.has(Progress.NAME) || !task.has(Progress.WORKFLOW_STATUS),
                    Progress.NAME,
                    "must be null while workflowStatus is set"))
            .rule(Rule.that(
                    task -> !task.has(Progress.NAME) || !task.has(Progress.WORKFLOW_STATUS),
                    Progress.WORKFLOW_STATUS,
                    "must be null while progress is set"))
            // The text asks for a time when timeZone is "not set", but its own simple task has neither.
            .rule(Rule.that(task -> !task.has("timeZone") || hasTime(task), "timeZone", "needs due or start to be set"))
            .rule(Rule.that(
                    task -> !BooleanNode.TRUE.equals(task.get("showWithoutTime").node()) || hasTime(task),
                    "showWithoutTime",
                    "needs due or start to be set"));

    private TaskSchema() {}

    private static boolean hasTime(Patched task) {
        return task.has("due") || task.has("start");
    }
}
