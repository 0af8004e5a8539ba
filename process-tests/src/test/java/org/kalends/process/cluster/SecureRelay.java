package org.kalends.process.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.kalends.standalone.host.Ports;
import org.kalends.system.harness.MailRelay;
import org.subethamail.smtp.RejectException;
import org.subethamail.smtp.auth.EasyAuthenticationHandlerFactory;
import org.subethamail.smtp.auth.LoginFailedException;
import org.subethamail.smtp.client.SmartClient;
import org.subethamail.smtp.server.SMTPServer;

/** Stands before a {@link MailRelay}, and like a relay in production demands STARTTLS and a password. */
final class SecureRelay {
    static final String USER = "kalends";
    static final String PASSWORD = UUID.randomUUID().toString();

    private static final Map<MailRelay, Integer> PORTS = new ConcurrentHashMap<>();

    private SecureRelay() {}

    /** Starts it on first use. It ends with the tests. */
    static int portFor(MailRelay relay) {
        return PORTS.computeIfAbsent(relay, SecureRelay::start);
    }

    private static int start(MailRelay relay) {
        int port = Ports.free();
        try {
            SMTPServer.port(port)
                    .bindAddress(InetAddress.getLoopbackAddress())
                    .hostName("relay.invalid")
                    .insertReceivedHeaders(false)
                    .requireTLS()
                    .startTlsSocketFactory(Certificate.shared().serverContext(), false)
                    .requireAuth()
                    .authenticationHandlerFactory(new EasyAuthenticationHandlerFactory((user, password, context) -> {
                        if (!user.equals(USER) || !password.equals(PASSWORD)) {
                            throw new LoginFailedException();
                        }
                    }))
                    .messageHandler((context, from, to, mail) -> forward(relay, from, to, mail))
                    .build()
                    .start();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
        return port;
    }

    private static void forward(MailRelay relay, String from, String to, byte[] mail) throws RejectException {
        try {
            SmartClient client = SmartClient.createAndConnect(Ports.LOOPBACK, relay.port(), "relay.invalid");
            client.from(from);
            client.to(to);
            client.dataStart();
            client.dataWrite(mail);
            client.dataEnd();
            client.quit();
        } catch (IOException e) {
            throw new RejectException(451, "The relay is down: " + e.getMessage());
        }
    }
}
