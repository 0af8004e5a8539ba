package org.kalends.kit.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.activation.DataHandler;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.util.ByteArrayDataSource;
import java.net.IDN;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import org.kalends.json.Id;

/** The pieces that every outgoing mail is made of. */
public final class Mime {
    private static final Session SESSION = Session.getInstance(new Properties());
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("EEE, d MMM uuuu HH:mm:ss Z", Locale.ENGLISH);

    private Mime() {}

    /** Its Message-ID and Date are the same on every try, so that a repeat can be told. */
    public static MimeMessage message(Id id, String from, Instant date) throws MessagingException {
        String messageId = "<" + id + from.substring(from.lastIndexOf('@')) + ">";
        MimeMessage mime = new MimeMessage(SESSION) {
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", messageId);
            }
        };
        mime.setHeader("Date", DATE.format(date.atOffset(ZoneOffset.UTC)));
        mime.setHeader("Auto-Submitted", "auto-generated");
        return mime;
    }

    /** For a line of users' text in a header, where a reader would decode what looks like an encoded word. */
    public static String undecodable(String line) {
        return line.replace("=?", "= ?");
    }

    /** The address as SMTP can carry it. */
    public static String mailbox(Optional<String> email) throws AddressException {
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

    public static MimeBodyPart part(String type, String text) throws MessagingException {
        return part(type, text.replace("\n", "\r\n").getBytes(UTF_8));
    }

    public static MimeBodyPart part(String type, byte[] content) throws MessagingException {
        MimeBodyPart part = new MimeBodyPart();
        part.setDataHandler(new DataHandler(new ByteArrayDataSource(content, type + "; charset=UTF-8")));
        return part;
    }
}
