package org.kalends.process.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.kalends.standalone.host.Ports;

/** The self-signed certificate for loopback that the cluster's PostgreSQL, Kafka and relay all present. */
final class Certificate {
    private static final String ALIAS = "server";
    private static Certificate shared;

    private final Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "certificate");
    private final String password = UUID.randomUUID().toString();
    private final KeyStore store;

    private Certificate() throws IOException, GeneralSecurityException {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        List<String> command = List.of(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                ALIAS,
                "-dname",
                "CN=loopback",
                "-ext",
                "san=ip:" + Ports.LOOPBACK,
                "-keystore",
                keyStore().toString(),
                "-storepass",
                password);
        try (Program program = new Program(folder, Map.of(), command)) {
            assertThat(program.awaitExit()).as(program::err).isZero();
        }
        store = KeyStore.getInstance(keyStore().toFile(), password.toCharArray());
        write(pem(), "CERTIFICATE", store.getCertificate(ALIAS).getEncoded());
        write(
                keyPem(),
                "PRIVATE KEY",
                store.getKey(ALIAS, password.toCharArray()).getEncoded());
    }

    static synchronized Certificate shared() {
        if (shared == null) {
            try {
                shared = new Certificate();
            } catch (IOException | GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
        }
        return shared;
    }

    private static void write(Path file, String label, byte[] content) throws IOException {
        String text = Base64.getMimeEncoder(64, "\n".getBytes(US_ASCII)).encodeToString(content);
        Files.writeString(file, "-----BEGIN " + label + "-----\n" + text + "\n-----END " + label + "-----\n");
        // PostgreSQL refuses a key that others can read.
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }

    Path pem() {
        return folder.resolve("ca.crt");
    }

    Path keyPem() {
        return folder.resolve("server.key");
    }

    /** PKCS #12. It serves as a trust store too. */
    Path keyStore() {
        return folder.resolve("server.p12");
    }

    String password() {
        return password;
    }

    SSLContext serverContext() throws GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }
}
