package org.kalends.scheduling.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Template;
import jakarta.activation.DataHandler;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.IOException;
import java.net.IDN;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.kalends.contracts.scheduling.SchedulingCalls;
import org.kalends.icalendar.ICalendarWriter;
import org.kalends.itip.Conventions;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Json;
import org.kalends.scheduling.attachment.BlobsOut;
import org.kalends.scheduling.rsvp.RsvpLinks;
import org.kalends.scheduling.wording.Dates;
import org.kalends.scheduling.wording.Summary;
import org.kalends.scheduling.wording.Templates;
import org.kalends.scheduling.wording.Texts;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Writes a scheduling message as an iMIP mail (RFC 6047). */
@Component
final class Composer {
    private static final Template TEXT = Templates.load("mail.txt");
    private static final Template HTML = Templates.load("mail.html");
    private static final int MAX_IN_HEADER = 120;
    private static final int MAX_FILES_NAMED = 10;

    private final Session session = Session.getInstance(new Properties());
    private final RsvpLinks links;

    Composer(RsvpLinks links) {
        this.links = links;
    }

    /** Throws {@link AddressException} if mail cannot carry one of the two addresses. */
    MimeMessage compose(QueuedMail mail, BlobsOut.Inlined content) throws MessagingException, IOException {
        ObjectNode message = mail.message();
        ItipMethod method = ItipMethod.of(message).orElseThrow();
        Author author = Author.of(message, mail.sender());
        String from = mailbox(author.address()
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

        String id = "<" + mail.ticket().id() + from.substring(from.lastIndexOf('@')) + ">";
        MimeMessage mime = new MimeMessage(session) {
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", id);
            }
        };
        mime.setHeader(
                "Date",
                DateTimeFormatter.ofPattern("EEE, d MMM uuuu HH:mm:ss Z", Locale.ENGLISH)
                        .format(mail.queuedAt().atOffset(ZoneOffset.UTC)));
        mime.setFrom(new InternetAddress(from, name.isEmpty() ? null : name, UTF_8.name()));
        mime.setRecipient(
                MimeMessage.RecipientType.TO,
                new InternetAddress(mailbox(new CalendarAddress(mail.ticket().recipient()).email()), true));
        mime.setSubject(headline.label() + ": " + inHeader(summary.title()) + day(message), UTF_8.name());
        mime.setHeader("Auto-Submitted", "auto-generated");
        MimeMultipart alternatives = new MimeMultipart("alternative");
        alternatives.addBodyPart(part("text/plain", lines(TEXT.execute(values))));
        alternatives.addBodyPart(part("text/html", lines(HTML.execute(values))));
        alternatives.addBodyPart(part(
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

    /** A reader would decode what looks like an encoded word. */
    private static String inHeader(String text) {
        return Texts.line(text, MAX_IN_HEADER).replace("=?", "= ?");
    }

    private static String mailbox(Optional<String> email) throws AddressException {
        String address = email.orElse("");
        int at = address.lastIndexOf('@');
        try {
            String ascii = address.substring(0, at + 1) + IDN.toASCII(address.substring(at + 1));
            if (at > 0 && ascii.matches("[ -~]{3,254}")) {
                return new InternetAddress(ascii, true).getAddress();
            }
        } catch (IllegalArgumentException e) {
            throw new AddressException("Its domain is not valid");
        }
        throw new AddressException("It is too long, or not ASCII before its @");
    }

    private static byte[] lines(String text) {
        return text.replace("\n", "\r\n").getBytes(UTF_8);
    }

    private static MimeBodyPart part(String type, byte[] content) throws MessagingException {
        MimeBodyPart part = new MimeBodyPart();
        part.setDataHandler(new DataHandler(new ByteArrayDataSource(content, type + "; charset=UTF-8")));
        return part;
    }
}
