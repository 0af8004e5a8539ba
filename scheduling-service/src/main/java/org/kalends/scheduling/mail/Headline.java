package org.kalends.scheduling.mail;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.wording.Dates;
import org.kalends.jscalendar.wording.Texts;
import org.springframework.util.StringUtils;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a mail says has happened.
 *
 * @param label starts the subject
 */
record Headline(String label, String sentence, boolean asksForAnswer) {
    private static final Map<String, String> CHANGES = Map.of(
            "title",
            "title",
            "start",
            "time",
            "duration",
            "time",
            "timeZone",
            "time",
            "showWithoutTime",
            "time",
            "recurrenceRule",
            "repetition",
            "locations",
            "place",
            "virtualLocations",
            "online meeting",
            "description",
            "description");

    static Headline of(QueuedMail mail, ItipMethod method, Author author, String who) {
        ObjectNode message = mail.message();
        boolean isOneDate = message.has("recurrenceId");
        String what = isOneDate ? "this event on " + Dates.firstDay(message) : "this event";
        String only = isOneDate ? " This message is about that date only." : "";
        if (method == ItipMethod.CANCEL
                || (method.isFromOrganizer()
                        && message.path("status").stringValue("").equals("cancelled"))) {
            return new Headline(
                    isOneDate ? "One date cancelled" : "Cancelled",
                    who + " has cancelled your invitation to " + what + "." + only,
                    false);
        }
        if (method.isFromOrganizer()) {
            return mail.isUpdate()
                    ? new Headline(
                            "Updated invitation", who + " has updated " + what + "." + only + changes(mail), true)
                    : new Headline("Invitation", who + " has invited you to " + what + ".", true);
        }
        if (method != ItipMethod.REPLY) {
            return new Headline("Please send again", who + " asks for the latest version of " + what + ".", false);
        }
        String answer = switch (author.participant().path("participationStatus").stringValue("")) {
            case "accepted" -> "accepted";
            case "declined" -> "declined";
            case "tentative" -> "tentatively accepted";
            case "delegated" -> "delegated";
            default -> "answered";
        };
        return new Headline(
                StringUtils.capitalize(answer),
                who + " has " + answer + " your invitation to " + what + "." + only,
                false);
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
