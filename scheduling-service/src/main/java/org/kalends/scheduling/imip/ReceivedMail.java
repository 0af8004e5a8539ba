package org.kalends.scheduling.imip;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimePart;
import jakarta.mail.internet.MimePartDataSource;
import jakarta.mail.internet.MimeUtility;
import jakarta.mail.util.SharedByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.contracts.scheduling.Sender;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.wording.Texts;
import org.kalends.scheduling.attachment.BlobsIn;
import org.springframework.util.StringUtils;

/** A mail's headers and its own parts. A mail inside it, bounced or forwarded, is never opened. */
final class ReceivedMail {
    private static final int MAX_DEPTH = 10;
    private static final int MAX_PARTS = 1000;
    private static final int MAX_CALENDARS = 10;
    private static final int MAX_HEADER_OCTETS = 1 << 20;
    private static final int MAX_NAME_LENGTH = 255;
    private static final Instant LAST_DATE = Instant.parse("9999-01-01T00:00:00Z");
    private static final Session SESSION = session();
    private static final Pattern DAEMON = Pattern.compile("(?i)mailer-daemon(?:@.*)?");

    private final MimeMessage mail;
    private final List<MimePart> parts = new ArrayList<>();

    /** {@code method} is the parameter of its Content-Type. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
    record Calendar(byte[] file, @Nullable String method) {}

    ReceivedMail(byte[] content) throws MessagingException, NotApplied {
        requireModest(content);
        mail = new MimeMessage(SESSION, new SharedByteArrayInputStream(content));
    }

    private static Session session() {
        Properties properties = new Properties();
        properties.setProperty("mail.mime.allowutf8", "true");
        return Session.getInstance(properties);
    }

    /** Jakarta Mail makes an object of every header and part before anything can count them. */
    private static void requireModest(byte[] content) throws NotApplied {
        int boundaries = 0;
        int headerEnd = content.length;
        for (int i = 0; i + 2 < content.length; i++) {
            if (content[i] == '\n' && content[i + 1] == '-' && content[i + 2] == '-') {
                boundaries++;
            } else if (content[i] == '\n' && (content[i + 1] == '\n' || content[i + 1] == '\r')) {
                headerEnd = Math.min(headerEnd, i);
            }
        }
        if (boundaries > 10 * MAX_PARTS || headerEnd > MAX_HEADER_OCTETS) {
            throw new NotApplied(Outcome.TOO_LARGE, "The mail has too many headers or parts");
        }
    }

    /** Empty unless its Date header can be read. */
    Optional<Instant> sentAt() throws MessagingException {
        return Optional.ofNullable(mail.getSentDate())
                .map(Date::toInstant)
                .filter(LAST_DATE::isAfter)
                .filter(Instant.EPOCH::isBefore);
    }

    List<String> headers(String name) {
        try {
            String[] values = mail.getHeader(name);
            return values == null
                    ? List.of()
                    : Arrays.stream(values).map(MimeUtility::unfold).toList();
        } catch (MessagingException e) {
            throw new IllegalStateException("The headers have been read", e);
        }
    }

    /** Empty unless From names exactly one mailbox, as only then is it the one that DMARC has checked. */
    Optional<Sender> sender() {
        List<String> headers = headers("From");
        try {
            InternetAddress[] from =
                    headers.size() == 1 ? InternetAddress.parseHeader(headers.get(0), true) : new InternetAddress[0];
            if (from.length != 1 || from[0].isGroup()) {
                return Optional.empty();
            }
            CalendarAddress address = CalendarAddress.ofEmail(from[0].getAddress());
            String name = plain(from[0].getPersonal());
            return address.email()
                    .map(email -> new Sender(name.isEmpty() ? email : name, email, null, List.of(address.uri())));
        } catch (AddressException e) {
            return Optional.empty();
        }
    }

    boolean isBounce() throws MessagingException {
        return mail.isMimeType("multipart/report")
                || !headers("X-Failed-Recipients").isEmpty()
                || sender().map(Sender::email).filter(DAEMON.asMatchPredicate()).isPresent();
    }

    /** In UTF-8, or in what the reader can work out by itself. Those that state their method come first. */
    List<Calendar> calendars() throws MessagingException, IOException, NotApplied {
        collect(mail, 0);
        List<Calendar> calendars = new ArrayList<>();
        for (MimePart part : parts) {
            if (part.isMimeType("text/calendar")
                    || part.isMimeType("application/ics")
                    || (!part.isMimeType("message/*") && StringUtils.endsWithIgnoreCase(fileName(part), ".ics"))) {
                if (calendars.size() == MAX_CALENDARS) {
                    throw new NotApplied(
                            Outcome.TOO_LARGE, "The mail has more than " + MAX_CALENDARS + " calendar parts");
                }
                calendars.add(
                        new Calendar(recode(content(part), parameter(part, "charset")), parameter(part, "method")));
            }
        }
        calendars.sort(Comparator.comparing(calendar -> calendar.method() == null));
        return calendars;
    }

    private void collect(MimePart part, int depth) throws MessagingException, NotApplied {
        if (depth > MAX_DEPTH || parts.size() >= MAX_PARTS) {
            throw new NotApplied(
                    Outcome.TOO_LARGE,
                    "The mail has more than " + MAX_PARTS + " parts, or nests them over " + MAX_DEPTH + " deep");
        }
        if (!part.isMimeType("multipart/*")) {
            parts.add(part);
        } else if (!part.isMimeType("multipart/report") && !part.isMimeType("multipart/digest")) {
            MimeMultipart inner = new MimeMultipart(new MimePartDataSource(part));
            for (int i = 0; i < inner.getCount(); i++) {
                collect((MimePart) inner.getBodyPart(i), depth + 1);
            }
        }
    }

    /** To call after {@link #calendars}. Empty also if the part cannot be decoded. */
    Optional<BlobsIn.File> file(String contentId) {
        try {
            for (MimePart part : parts) {
                if (Objects.toString(part.getContentID(), "")
                        .replaceAll("[<>\\s]", "")
                        .equalsIgnoreCase(contentId)) {
                    return Optional.of(new BlobsIn.File(
                            content(part),
                            part.getContentType().split(";", 2)[0].strip().toLowerCase(Locale.ROOT),
                            fileName(part)));
                }
            }
            return Optional.empty();
        } catch (MessagingException | IOException e) {
            return Optional.empty();
        }
    }

    private static byte[] content(MimePart part) throws MessagingException, IOException {
        try (InputStream content = part.getInputStream()) {
            return content.readAllBytes();
        }
    }

    /** Jakarta Mail refuses a whole Content-Type for one sloppy parameter. */
    private static @Nullable String parameter(MimePart part, String name) throws MessagingException {
        Matcher found = Pattern.compile("(?i);\\s*+" + name + "\\s*+=\\s*+[\"']?([\\w.:-]{1,60})")
                .matcher(part.getContentType());
        return found.find() ? found.group(1) : null;
    }

    private static String fileName(MimePart part) {
        try {
            return plain(MimeUtility.decodeText(Objects.toString(part.getFileName(), "")));
        } catch (MessagingException | IOException e) {
            return "";
        }
    }

    private static String plain(@Nullable String text) {
        return Texts.line(Texts.paragraphs(Objects.toString(text, "")), MAX_NAME_LENGTH);
    }

    /** Text that is valid UTF-8 beyond ASCII is UTF-8, whatever its label says. */
    private static byte[] recode(byte[] file, @Nullable String label) {
        String asUtf8 = new String(file, UTF_8);
        if (label == null
                || label.matches("(?i)utf-?(8|16|32).*|(us-)?ascii")
                || (asUtf8.length() < file.length && Arrays.equals(asUtf8.getBytes(UTF_8), file))) {
            return file;
        }
        try {
            // What is called Latin-1 is mostly its superset.
            Charset charset = Charset.forName(
                    label.equalsIgnoreCase("iso-8859-1") ? "windows-1252" : MimeUtility.javaCharset(label));
            return new String(file, charset).getBytes(UTF_8);
        } catch (IllegalArgumentException e) {
            return file;
        }
    }
}
