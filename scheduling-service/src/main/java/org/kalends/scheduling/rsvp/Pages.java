package org.kalends.scheduling.rsvp;

import com.samskivert.mustache.Template;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.kalends.contracts.calls.RsvpVisit;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.series.Series;
import org.kalends.json.Json;
import org.kalends.scheduling.wording.Summary;
import org.kalends.scheduling.wording.Templates;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The pages that a guest can be shown. */
final class Pages {
    static final int MAX_COMMENT_LENGTH = 1000;
    private static final Template TEMPLATE = Templates.load("rsvp.html");
    private static final String STYLE = Templates.text("rsvp.css");

    private Pages() {}

    /** What a POST came to. */
    record Notice(HttpStatus status, String text) {
        static final Notice NONE = new Notice(HttpStatus.OK, "");
    }

    static RsvpVisit.Page invalid() {
        return plain(
                HttpStatus.NOT_FOUND,
                "This link is not valid",
                "Check that you have copied all of it, or answer the invitation from your mail program.");
    }

    static RsvpVisit.Page expired() {
        return plain(
                HttpStatus.GONE,
                "This link has expired",
                "You can still answer the invitation from your mail program, or ask the organizer to send it again.");
    }

    static RsvpVisit.Page cancelled() {
        return plain(
                HttpStatus.GONE,
                "This invitation has been cancelled",
                "The event or task has been called off, or you are no longer invited. There is nothing to answer.");
    }

    static RsvpVisit.Page unavailable(boolean wasAnswer) {
        return plain(HttpStatus.SERVICE_UNAVAILABLE, RsvpVisit.UNAVAILABLE, RsvpVisit.advice(wasAnswer));
    }

    /** @param picked what the guest has chosen and not yet sent, if anything */
    static RsvpVisit.Page invitation(
            ObjectNode request,
            CalendarAddress guest,
            Optional<Choice> picked,
            String comment,
            Notice notice,
            Instant now) {
        JsonNode self = request.path(Participants.NAME)
                .valueStream()
                .filter(each -> Participants.address(each).equals(Optional.of(guest)))
                .findFirst()
                .orElseGet(Json::object);
        Optional<Choice> current = Choice.of(self.path("participationStatus").stringValue(null));
        Summary summary = Summary.of(request, now);
        boolean failed = notice.status().isError();
        boolean saved = !failed && !notice.text().isEmpty();
        Map<String, Object> form = Map.of(
                "isTask",
                EntryKind.of(request) == EntryKind.TASK,
                "guest",
                Summary.nameAndAddress(self, guest),
                "current",
                current.map(Choice::done).orElse("You have not answered yet."),
                "scope",
                request.has("recurrenceId")
                        ? "Your answer is for this date only."
                        : Series.of(request).isRecurring() ? "Your answer is for the whole series." : "",
                "sequence",
                request.path("sequence").asLong(0),
                "comment",
                comment,
                "unsent",
                notice.text().isEmpty() && picked.isPresent() && !picked.equals(current),
                "maxComment",
                MAX_COMMENT_LENGTH,
                "button",
                current.isPresent() ? "Change answer" : "Send answer",
                "choices",
                Arrays.stream(Choice.values())
                        .map(choice -> Map.of(
                                "value",
                                choice.status(),
                                "label",
                                choice.label(),
                                "checked",
                                picked.or(() -> current).equals(Optional.of(choice))))
                        .toList());
        return page(
                notice.status(),
                Map.of(
                        "heading",
                        summary.title(),
                        "text",
                        "",
                        "summary",
                        summary,
                        "form",
                        form,
                        "saved",
                        saved ? notice.text() : "",
                        "failed",
                        failed ? notice.text() : ""));
    }

    private static RsvpVisit.Page plain(HttpStatus status, String heading, String text) {
        return page(
                status,
                Map.of("heading", heading, "text", text, "summary", false, "form", false, "saved", "", "failed", ""));
    }

    private static RsvpVisit.Page page(HttpStatus status, Map<String, Object> values) {
        Map<String, Object> all = new HashMap<>(values);
        all.put("style", STYLE);
        return new RsvpVisit.Page(status.value(), TEMPLATE.execute(all), STYLE);
    }
}
