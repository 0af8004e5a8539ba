package org.kalends.kit.mail;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.smtp.SMTPSenderFailedException;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.json.Id;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.core.env.Environment;
import org.springframework.mail.MailAuthenticationException;
import org.springframework.mail.MailException;
import org.springframework.mail.MailSendException;
import org.springframework.mail.javamail.JavaMailSender;

/** Hands a mail to the site's relay, or to the folder that stands in for one. */
@EnableConfigurationProperties(MailSettings.class)
public final class Relay {
    /** About our sign-in and not the mail, which should wait until the operator has put that right. */
    private static final Set<Integer> SIGN_IN_CODES = Set.of(530, 534, 535, 538);

    private static final Duration FIRST_PAUSE = Duration.ofSeconds(5);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(15);
    private static final DateTimeFormatter FILE_TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final @Nullable JavaMailSender sender;
    private final String folder;
    private final Service self;

    public record Result(Outcome outcome, @Nullable String reason, boolean isTooLarge) {
        public static Result of(Outcome outcome, @Nullable String reason) {
            return new Result(outcome, reason, false);
        }
    }

    Relay(ObjectProvider<JavaMailSender> sender, MailSettings settings, Environment environment, Service self) {
        this.self = self;
        // With an empty host there is still a sender, which would try localhost.
        this.sender = environment.getProperty("spring.mail.host", "").isBlank() ? null : sender.getIfAvailable();
        this.folder = settings.folder();
    }

    /** The id and the time name the file, so a repeat replaces it. */
    public Result send(Id id, Instant queuedAt, MimeMessage mime) throws MessagingException {
        if (!folder.isBlank()) {
            return write(FILE_TIME.format(queuedAt) + "-" + id, mime);
        }
        if (sender == null) {
            return Result.of(Outcome.NO_ROUTE, self.moduleName() + " has no relay for mail");
        }
        try {
            sender.send(mime);
            return Result.of(Outcome.RELAYED, null);
        } catch (MailAuthenticationException e) {
            return Result.of(Outcome.RELAY_UNAVAILABLE, "The relay refused the user name or password");
        } catch (MailSendException e) {
            // With no failed message, it is only the goodbye that went wrong.
            return e.getFailedMessages().values().stream()
                    .findFirst()
                    .map(Relay::judge)
                    .orElse(Result.of(Outcome.RELAYED, null));
        } catch (MailException e) {
            return judge(e);
        }
    }

    /** How long a mail waits after the relay was unavailable. */
    public static Duration pauseAfter(int earlierTries) {
        return Collections.min(List.of(LONGEST_PAUSE, FIRST_PAUSE.multipliedBy(1L << Math.min(earlierTries, 20))));
    }

    private static Result judge(Exception failure) {
        List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(8)
                .toList();
        for (Throwable cause : causes) {
            int code = replyCode(cause);
            if (code >= 400) {
                boolean permanent = code >= 500 && !SIGN_IN_CODES.contains(code);
                String reply = String.valueOf(cause.getMessage()).strip();
                return new Result(
                        permanent ? Outcome.RELAY_REFUSED : Outcome.RELAY_UNAVAILABLE,
                        "The relay answered: " + reply,
                        permanent && (code == 552 || reply.contains("5.3.4")));
            }
        }
        return Result.of(
                Outcome.RELAY_UNAVAILABLE,
                "The relay cannot be reached: " + causes.get(causes.size() - 1).getMessage());
    }

    private static int replyCode(Throwable failure) {
        if (failure instanceof SMTPAddressFailedException recipient) {
            return recipient.getReturnCode();
        }
        if (failure instanceof SMTPSenderFailedException from) {
            return from.getReturnCode();
        }
        return failure instanceof SMTPSendFailedException data ? data.getReturnCode() : 0;
    }

    /** A reader of the folder never finds half a mail. */
    private Result write(String name, MimeMessage mime) throws MessagingException {
        try {
            Path draft = Files.createDirectories(Path.of(folder)).resolve("." + name);
            try (FileChannel file = FileChannel.open(
                    draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file));
                mime.writeTo(out);
                out.flush();
                file.force(true);
            }
            Files.move(draft, draft.resolveSibling(name + ".eml"), StandardCopyOption.ATOMIC_MOVE);
            return Result.of(Outcome.RELAYED, "It was written to the mail folder, and not sent");
        } catch (IOException e) {
            return Result.of(Outcome.RELAY_UNAVAILABLE, "The mail folder cannot be written: " + e);
        }
    }
}
