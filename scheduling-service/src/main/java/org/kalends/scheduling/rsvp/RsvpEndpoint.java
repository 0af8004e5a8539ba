package org.kalends.scheduling.rsvp;

import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.RsvpVisit;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.contracts.scheduling.SchedulingCalls;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.wording.Texts;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

/** Shows an outside guest their invitation, and takes their answer. */
@RestController
final class RsvpEndpoint {
    private final RsvpLinks links;
    private final InternalClient client;
    private final Clock clock;

    RsvpEndpoint(RsvpLinks links, InternalClient client, Clock clock) {
        this.links = links;
        this.client = client;
        this.clock = clock;
    }

    @PostMapping(RsvpVisit.PATH)
    RsvpVisit.Page visit(@RequestBody RsvpVisit visit) {
        Token token = links.read(visit.token()).orElse(null);
        if (token == null) {
            return Pages.invalid();
        }
        if (clock.instant().isAfter(token.expires())) {
            return Pages.expired();
        }
        Optional<Choice> choice = Choice.of(visit.fields().get(RsvpVisit.ANSWER));
        try {
            return visit.isPost()
                    ? answer(token.guest(), choice, visit.fields())
                    : show(token.guest(), choice, "", Pages.Notice.NONE);
        } catch (InternalCallException e) {
            return Pages.unavailable(visit.isPost());
        }
    }

    private RsvpVisit.Page answer(SchedulingCalls.Guest guest, Optional<Choice> choice, Map<String, String> fields) {
        String comment = Texts.paragraphs(fields.getOrDefault("comment", ""));
        String sequence = fields.getOrDefault("sequence", "");
        if (choice.isEmpty() || !sequence.matches("[0-9]{1,16}")) {
            return show(
                    guest,
                    choice,
                    comment,
                    new Pages.Notice(HttpStatus.BAD_REQUEST, "Nothing was sent. Choose an answer below, and send it."));
        }
        if (comment.length() > Pages.MAX_COMMENT_LENGTH) {
            return show(
                    guest,
                    choice,
                    comment,
                    new Pages.Notice(
                            HttpStatus.BAD_REQUEST,
                            "Nothing was sent. A note can have at most " + Pages.MAX_COMMENT_LENGTH + " characters."));
        }
        Outcome outcome = client.post(
                        Service.EVENT_SERVICE,
                        SchedulingCalls.ANSWER,
                        new SchedulingCalls.Answer(
                                guest,
                                Long.parseLong(sequence),
                                choice.get().status(),
                                comment.isEmpty() ? null : comment),
                        SchedulingCalls.Result.class)
                .outcome();
        return switch (outcome) {
            case APPLIED ->
                show(
                        guest,
                        choice,
                        "",
                        new Pages.Notice(HttpStatus.OK, choice.get().done() + " The organizer has your answer."));
            case STALE ->
                show(
                        guest,
                        choice,
                        comment,
                        new Pages.Notice(
                                HttpStatus.CONFLICT,
                                "The invitation has changed since you opened this page, so your answer was not sent. Check the details, and answer again."));
            default ->
                show(
                        guest,
                        choice,
                        comment,
                        new Pages.Notice(
                                HttpStatus.CONFLICT,
                                "The organizer’s calendar could not take your answer. Try again later, or write to them."));
        };
    }

    private RsvpVisit.Page show(
            SchedulingCalls.Guest guest, Optional<Choice> picked, String comment, Pages.Notice notice) {
        ObjectNode request = client.post(
                        Service.EVENT_SERVICE, SchedulingCalls.INVITATION, guest, SchedulingCalls.Invitation.class)
                .request();
        return request == null || EntryKind.of(request).isCancelled(request)
                ? Pages.cancelled()
                : Pages.invitation(
                        request,
                        new CalendarAddress(guest.calendarAddress()),
                        picked,
                        comment,
                        notice,
                        clock.instant());
    }
}
