package org.kalends.alert.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.alerts.MailedAlert;
import org.kalends.jscalendar.wording.Dates;
import org.kalends.jscalendar.wording.Texts;
import org.kalends.json.Id;
import org.kalends.kit.mail.Mime;
import tools.jackson.databind.node.ObjectNode;

/**
 * All that a reminder's mail is made from, so that every try gives the same one. It is stored as JSON.
 *
 * @param title empty if the entry has none, or the user may not see it
 */
public record Reminder(
        Id id, Id accountId, @Nullable String email, String title, String day, String period, MailedAlert alert) {
    private static final int MAX_IN_SUBJECT = 120;
    private static final int MAX_IN_BODY = 1000;

    public static Reminder of(Id id, Id accountId, @Nullable String email, ObjectNode instance, MailedAlert alert) {
        return new Reminder(
                id,
                accountId,
                email,
                Texts.line(instance.path("title").stringValue(""), MAX_IN_BODY),
                Dates.firstDay(instance),
                Dates.period(instance),
                alert);
    }

    /** Throws {@link AddressException} if mail cannot carry the user's address. */
    MimeMessage compose(String sender) throws MessagingException {
        String to = Mime.mailbox(Optional.ofNullable(email));
        String from = sender.isEmpty() ? to : Mime.mailbox(Optional.of(sender));
        String name = title.isEmpty() ? alert.kind().typeName() : title;
        MimeMessage mime = Mime.message(id, from, alert.triggerAt());
        mime.setFrom(new InternetAddress(from, true));
        mime.setRecipient(MimeMessage.RecipientType.TO, new InternetAddress(to, true));
        mime.setSubject(
                "Reminder: " + Mime.undecodable(Texts.line(name, MAX_IN_SUBJECT))
                        + (day.isEmpty() ? "" : " (" + day + ")"),
                UTF_8.name());
        mime.setText(
                String.join(
                        "\r\n", name, period, "", "You get this reminder because of an alert in your calendar.", ""),
                UTF_8.name());
        mime.saveChanges();
        return mime;
    }
}
