package org.kalends.scheduling.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Template;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kalends.contracts.scheduling.SchedulingCalls;
import org.kalends.icalendar.ICalendarWriter;
import org.kalends.itip.Conventions;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.wording.Dates;
import org.kalends.jscalendar.wording.Texts;
import org.kalends.json.Json;
import org.kalends.kit.mail.Mime;
import org.kalends.scheduling.attachment.BlobsOut;
import org.kalends.scheduling.rsvp.RsvpLinks;
import org.kalends.scheduling.wording.Summary;
import org.kalends.scheduling.wording.TaskWords;
import org.kalends.scheduling.wording.Templates;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Writes a scheduling message as an iMIP mail (RFC 6047). */
@Component
final class Composer {
    private static final Template TEXT = Templates.load("mail.txt");
    private static final Template HTML = Templates.load("mail.html");
    private static final int MAX_IN_HEADER = 120;
    private static final int MAX_FILES_NAMED = 10;

    private final RsvpLinks links;

    Composer(RsvpLinks links) {
        this.links = links;
    }

    /** Throws {@link AddressException} if mail cannot carry one of the two addresses. */
    MimeMessage compose(QueuedMail mail, BlobsOut.Inlined content) throws MessagingException, IOException {
        ObjectNode message = mail.message();
        ItipMethod method = ItipMethod.of(message).orElseThrow();
        Author author = Author.of(message, mail.sender());
        String from = Mime.mailbox(author.address()
                .flatMap(CalendarAddress::email)
                .or(() -> Optional.ofNullable(mail.sender().email())));
        String name = inHeader(author.name());
        Headline headline = Headline.of(mail, method, author, name.isEmpty() ? from : name);
        Summary summary = Summary.of(message, mail.queuedAt());
        List<RsvpLinks.Link> answers =
                headline.asksForAnswer() ? links.of(guest(mail), message, mail.queuedAt()) : List.of();
        Map<String, Object> values = Map.of(
                "headline",
                headline,
                "summary",
                summary,
                "links",
                answers,
                "hasLinks",
                !answers.isEmpty(),
                "leftOut",
                leftOut(content.leftOut()));

        MimeMessage mime = Mime.message(mail.ticket().id(), from, mail.queuedAt());
        mime.setFrom(new InternetAddress(from, name.isEmpty() ? null : name, UTF_8.name()));
        mime.setRecipient(
                MimeMessage.RecipientType.TO,
                new InternetAddress(
                        Mime.mailbox(new CalendarAddress(mail.ticket().recipient()).email()), true));
        mime.setSubject(headline.label() + ": " + inHeader(summary.title()) + day(message), UTF_8.name());

        MimeMultipart alternatives = new MimeMultipart("alternative");
        alternatives.addBodyPart(Mime.part("text/plain", TEXT.execute(values)));
        alternatives.addBodyPart(Mime.part("text/html", HTML.execute(values)));
        alternatives.addBodyPart(Mime.part(
                "text/calendar; method=" + method.name(),
                ICalendarWriter.toBytes(Json.object(), List.of(Conventions.spellOut(content.message())))));
        mime.setContent(alternatives);
        mime.saveChanges();
        return mime;
    }

    private static SchedulingCalls.Guest guest(QueuedMail mail) {
        return new SchedulingCalls.Guest(
                mail.accountId(),
                mail.eventId(),
                mail.ticket().recipient(),
                mail.message().path("recurrenceId").stringValue(null));
    }

    private static String day(ObjectNode message) {
        if (EntryKind.of(message) == EntryKind.TASK) {
            String when = TaskWords.day(message);
            return when.isEmpty() ? "" : " (" + when + ")";
        }
        String day = Dates.firstDay(message);
        return day.isEmpty() ? "" : (message.hasNonNull("recurrenceRule") ? " (from " : " (") + day + ")";
    }

    private static String leftOut(List<String> names) {
        return names.isEmpty()
                ? ""
                : "Left out of this mail, as too large or no longer there: "
                        + Texts.list(names.stream()
                                .distinct()
                                .limit(MAX_FILES_NAMED)
                                .map(name -> Texts.line(name, MAX_IN_HEADER))
                                .toList())
                        + (names.size() > MAX_FILES_NAMED ? ", among others" : "") + ". Ask the organizer for a copy.";
    }

    private static String inHeader(String text) {
        return Mime.undecodable(Texts.line(text, MAX_IN_HEADER));
    }
}
