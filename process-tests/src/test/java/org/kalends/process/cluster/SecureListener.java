package org.kalends.process.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.kalends.standalone.host.Ports;
import org.kalends.system.harness.Topics;

/** A second port of the broker, which like one in production takes only TLS and SCRAM-SHA-512. */
record SecureListener(int port, String password, String keyStore, String keyStorePassword) {
    private static final String USER = "kalends";

    static SecureListener create() {
        Certificate certificate = Certificate.shared();
        return new SecureListener(
                Ports.free(),
                UUID.randomUUID().toString(),
                certificate.keyStore().toString(),
                certificate.password());
    }

    /** In the broker's process, which is started with {@link #environment()}. */
    static SecureListener inherited() {
        return new SecureListener(
                Integer.parseInt(System.getenv("SECURE_PORT")),
                System.getenv("SECURE_PASSWORD"),
                System.getenv("KEY_STORE"),
                System.getenv("KEY_STORE_PASSWORD"));
    }

    Map<String, String> environment() {
        return Map.of(
                "SECURE_PORT",
                String.valueOf(port),
                "SECURE_PASSWORD",
                password,
                "KEY_STORE",
                keyStore,
                "KEY_STORE_PASSWORD",
                keyStorePassword);
    }

    String address() {
        return Ports.LOOPBACK + ":" + port;
    }

    String jaasConfig() {
        return "%s required username=\"%s\" password=\"%s\";"
                .formatted(ScramLoginModule.class.getName(), USER, password);
    }

    Map<String, String> brokerSettings(int plainPort, int controllerPort) {
        return Map.of(
                "listeners",
                "BROKER://%1$s:%2$d,CONTROLLER://%1$s:%3$d,SECURE://%1$s:%4$d"
                        .formatted(Ports.LOOPBACK, plainPort, controllerPort, port),
                "listener.security.protocol.map",
                "BROKER:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT,SECURE:SASL_SSL",
                "listener.name.secure.sasl.enabled.mechanisms",
                "SCRAM-SHA-512",
                "listener.name.secure.scram-sha-512.sasl.jaas.config",
                ScramLoginModule.class.getName() + " required;",
                "ssl.keystore.type",
                "PKCS12",
                "ssl.keystore.location",
                keyStore,
                "ssl.keystore.password",
                keyStorePassword);
    }

    /** Unless it exists: a new salt would refuse those who are signing in at that moment. */
    void addUser(Topics plain) throws ExecutionException, InterruptedException {
        Map<String, Object> settings = new HashMap<>(plain.clientSettings());
        settings.put("bootstrap.servers", plain.bootstrapServers());
        try (Admin admin = Admin.create(settings)) {
            if (admin.describeUserScramCredentials().users().get().isEmpty()) {
                var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
                admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(USER, scram, password)))
                        .all()
                        .get();
            }
        }
    }
}
