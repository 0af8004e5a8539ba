package org.kalends.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A mail that Kalends has sent.
 *
 * @param types the Content-Type of the mail, and then of each part
 * @param parts decoded: the text, the HTML and the calendar
 */
public record Mail(
        String raw,
        String from,
        String fromName,
        String subject,
        String messageId,
        List<String> types,
        List<String> parts) {
    public static Mail parse(byte[] raw) {
        try {
            return of(new MimeMessage(null, new ByteArrayInputStream(raw)));
        } catch (MessagingException e) {
            throw new IllegalStateException(e);
        }
    }

    static Mail of(MimeMessage mime) {
        try {
            ByteArrayOutputStream raw = new ByteArrayOutputStream();
            mime.writeTo(raw);
            List<String> types = new ArrayList<>(List.of(mime.getContentType()));
            List<String> parts = new ArrayList<>();
            if (mime.getContent() instanceof Multipart body) {
                for (int i = 0; i < body.getCount(); i++) {
                    types.add(body.getBodyPart(i).getContentType());
                    parts.add(new String(body.getBodyPart(i).getInputStream().readAllBytes(), UTF_8));
                }
            } else {
                parts.add((String) mime.getContent());
            }
            InternetAddress from = (InternetAddress) mime.getFrom()[0];
            return new Mail(
                    raw.toString(UTF_8),
                    from.getAddress(),
                    from.getPersonal(),
                    mime.getSubject(),
                    mime.getMessageID(),
                    types,
                    parts);
        } catch (MessagingException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    public String text() {
        return parts.get(0);
    }

    public String html() {
        return parts.get(1);
    }

    /** The calendar part's lines, unfolded. */
    public List<String> calendar() {
        return parts.get(2).replace("\r\n ", "").lines().toList();
    }

    /** The RSVP link for a participationStatus. */
    public String link(String answer) {
        return text().lines()
                .filter(line -> line.endsWith("?answer=" + answer))
                .map(line -> line.substring(line.indexOf("http")))
                .findFirst()
                .orElseThrow();
    }
}
