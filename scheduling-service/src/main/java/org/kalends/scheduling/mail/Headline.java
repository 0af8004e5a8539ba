package org.kalends.scheduling.mail;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.wording.Dates;
import org.kalends.jscalendar.wording.Texts;
import org.kalends.scheduling.wording.TaskWords;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a mail says has happened.
 *
 * @param label starts the subject
 */
record Headline(String label, String sentence, boolean asksForAnswer) {
    private static final Map<String, String> CHANGES = Map.ofEntries(
            Map.entry("title", "title"),
            Map.entry("start", "time"),
            Map.entry("duration", "time"),
            Map.entry("due", "due time"),
            Map.entry("timeZone", "time"),
            Map.entry("showWithoutTime", "time"),
            Map.entry("recurrenceRule", "repetition"),
            Map.entry("locations", "place"),
            Map.entry("virtualLocations", "online meeting"),
            Map.entry("description", "description"),
            Map.entry(Progress.NAME, "progress"),
            Map.entry(Progress.PERCENT_COMPLETE, "progress"));

    static Headline of(QueuedMail mail, ItipMethod method, Author author, String who) {
        ObjectNode message = mail.message();
        EntryKind kind = EntryKind.of(message);
        boolean isTask = kind == EntryKind.TASK;
        boolean isOneDate = message.has("recurrenceId");
        String what = isTask
                ? ("this task " + (isOneDate ? TaskWords.day(message) : "")).strip()
                : "this event" + (isOneDate ? " on " + Dates.firstDay(message) : "");
        String only = isOneDate ? " This message is about that date only." : "";
        if (method == ItipMethod.CANCEL || (method.isFromOrganizer() && kind.isCancelled(message))) {
            return new Headline(
                    isOneDate ? "One date cancelled" : isTask ? "Task cancelled" : "Cancelled",
                    who + " has cancelled your " + (isTask ? "part in " : "invitation to ") + what + "." + only,
                    false);
        }
        if (method.isFromOrganizer() && mail.isUpdate()) {
            return new Headline(
                    isTask ? "Updated task" : "Updated invitation",
                    who + " has updated " + what + "." + only + changes(mail),
                    true);
        }
        if (method.isFromOrganizer()) {
            return isTask
                    ? new Headline("Task", who + " has asked you to take on " + what + ".", true)
                    : new Headline("Invitation", who + " has invited you to " + what + ".", true);
        }
        if (method != ItipMethod.REPLY) {
            return new Headline("Please send again", who + " asks for the latest version of " + what + ".", false);
        }
        JsonNode guest = author.participant();
        String percent = TaskWords.percent(guest);
        String rest = what + (percent.isEmpty() ? "" : " (" + percent + ")") + "." + only;
        return switch (isTask ? guest.path(Progress.NAME).stringValue("") : "") {
            case Progress.IN_PROCESS -> new Headline("In process", who + " is working on " + rest, false);
            case Progress.COMPLETED -> new Headline("Completed", who + " has completed " + rest, false);
            case Progress.FAILED -> new Headline("Failed", who + " could not complete " + rest, false);
            default ->
                new Headline(
                        StringUtils.capitalize(answer(guest)),
                        who + " has " + answer(guest) + (isTask ? " " : " your invitation to ") + rest,
                        false);
        };
    }

    private static String answer(JsonNode guest) {
        return switch (guest.path("participationStatus").stringValue("")) {
            case "accepted" -> "accepted";
            case "declined" -> "declined";
            case "tentative" -> "tentatively accepted";
            case "delegated" -> "delegated";
            default -> "answered";
        };
    }

    /** Overrides are not named, as the change may be to a date that this guest is not told of. */
    private static String changes(QueuedMail mail) {
        List<String> changes = mail.changed().stream()
                .flatMap(name -> Stream.ofNullable(CHANGES.get(name)))
                .distinct()
                .toList();
        return changes.isEmpty() ? "" : " Changed: " + Texts.list(changes) + ".";
    }
}
