package org.kalends.system.harness;

import static org.awaitility.Awaitility.await;

import com.icegreen.greenmail.store.FolderException;
import com.icegreen.greenmail.user.GreenMailUser;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.kalends.standalone.host.Ports;

/** A real SMTP server that keeps what it is given. Tests keep out of each other's way by making their own addresses. */
public final class MailRelay {
    private final int port = Ports.free();
    private volatile GreenMail server;

    public MailRelay() {
        start();
    }

    /** An address outside that nobody has used. */
    public static String newAddress() {
        return "guest-" + UUID.randomUUID() + "@outside.example";
    }

    public int port() {
        return port;
    }

    /** After a stop, it starts empty. */
    public synchronized void start() {
        if (server == null) {
            ServerSetup setup = new ServerSetup(port, Ports.LOOPBACK, ServerSetup.PROTOCOL_SMTP);
            setup.setServerStartupTimeout(30_000);
            GreenMail started = new GreenMail(setup);
            started.start();
            server = started;
        }
    }

    public synchronized void stop() {
        if (server != null) {
            server.stop();
            server = null;
        }
    }

    /** What has come for this address so far, in order. */
    public List<Mail> mailTo(String email) {
        GreenMailUser user = server.getUserManager().getUserByEmail(email);
        try {
            return user == null
                    ? List.of()
                    : // A copy, as a mail may arrive meanwhile.
                    List.copyOf(server.getManagers()
                                    .getImapHostManager()
                                    .getInbox(user)
                                    .getMessages())
                            .stream()
                            .map(stored -> Mail.of(stored.getMimeMessage()))
                            .toList();
        } catch (FolderException e) {
            // The user is made a moment before their folder.
            return List.of();
        }
    }

    /** Waits for the mail with this number, counted from 1. */
    public Mail awaitMail(String email, int number) {
        return await("mail " + number + " to " + email)
                .pollInterval(Duration.ofMillis(25))
                .atMost(Duration.ofSeconds(60))
                .until(() -> mailTo(email), mails -> mails.size() >= number)
                .get(number - 1);
    }
}
