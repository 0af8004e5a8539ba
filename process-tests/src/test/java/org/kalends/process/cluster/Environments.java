package org.kalends.process.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kalends.contracts.Service;
import org.kalends.process.deployment.Flavour;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.postgres.Login;

/**
 * The environment in which each of a cluster's services runs: the one that the {@linkplain Flavour#chosen() chosen}
 * deployment gives it, with this cluster's addresses and secrets. So TLS, SASL and the rest are as they are shipped.
 */
public final class Environments {
    /** Passed to every service, and read by none. */
    public static final String MISSPELT = "KALENDS_INTERNAL_TIMEOUTS";

    /** Passed to every service with its default value, and read only by calendar-service. */
    public static final String MISPLACED = "KALENDS_AUDIT_KEEP_FOR";

    private static final Pattern KAFKA_PASSWORD = Pattern.compile("password=\"([^\"]+)\"");
    private static final String FORMER_SECRET = UUID.randomUUID().toString();
    private static Path spy;

    private final Flavour flavour = Flavour.chosen();
    private final Service service;
    private final Cluster cluster;

    private Environments(Service service, Cluster cluster) {
        this.service = service;
        this.cluster = cluster;
    }

    static Map<String, String> of(Service service, Cluster cluster) {
        return new Environments(service, cluster).variables();
    }

    private Map<String, String> variables() {
        Map<String, String> variables = new HashMap<>();
        flavour.settings(service)
                .forEach((name, value) -> variables.put(name, withFiles(withSecrets(withAddress(name, value)))));
        variables.put(MISSPELT, "1s");
        variables.put(MISPLACED, "400d");
        // The certificate stands in for the public authorities, one of which would have signed the relay's.
        Certificate certificate = Certificate.shared();
        variables.put(
                "JAVA_TOOL_OPTIONS",
                "\"-javaagent:%s\" \"-Djavax.net.ssl.trustStore=%s\" -Djavax.net.ssl.trustStorePassword=%s"
                        .formatted(spy(), certificate.keyStore(), certificate.password()));
        return variables;
    }

    private String withAddress(String name, String value) {
        if (name.startsWith("KALENDS_SERVICES_")) {
            return cluster.url(named(URI.create(value).getHost())).toString();
        }
        return switch (name) {
            case "KALENDS_PUBLIC_URL" -> cluster.url().toString();
            case "SPRING_DATASOURCE_URL" ->
                value.replaceFirst(
                        "//[^/]+",
                        "//"
                                + URI.create(login(service).url().substring("jdbc:".length()))
                                        .getAuthority());
            case "SPRING_KAFKA_BOOTSTRAP_SERVERS" ->
                isSecure()
                        ? cluster.kafka().secure().address()
                        : cluster.kafka().topics().bootstrapServers();
            // As there is one broker's address in place of three.
            case "KALENDS_KAFKA_REPLICATION_FACTOR" -> "1";
            case "SPRING_MAIL_HOST", "KALENDS_IMIP_BIND" -> Ports.LOOPBACK;
            case "SPRING_MAIL_PORT" ->
                String.valueOf(
                        isSecure()
                                ? SecureRelay.portFor(cluster.relay())
                                : cluster.relay().port());
            case "KALENDS_IMIP_PORT" -> String.valueOf(Ports.free());
            default -> value;
        };
    }

    private String withSecrets(String value) {
        return Flavour.SECRET.matcher(value).replaceAll(secret -> Matcher.quoteReplacement(secret(secret.group(1))));
    }

    /** By the name of a variable in {@code .env}, or of a Secret and its key. */
    private String secret(String name) {
        for (Service store : Service.values()) {
            if (name.equals(store.name() + "_PASSWORD") || name.equals(store.moduleName() + "-database/password")) {
                return login(store).password();
            }
        }
        String plainLogin = cluster.kafka().topics().clientSettings().get("sasl.jaas.config");
        return switch (name) {
            case "KALENDS_INTERNAL_SECRET", "kalends-internal/secret" -> cluster.internalSecret();
            case "kalends-internal/accepted-secrets" -> FORMER_SECRET;
            case "KALENDS_ADMIN_TOKEN", "kalends-admin/token" -> cluster.adminToken();
            case "KAFKA_PASSWORD" ->
                KAFKA_PASSWORD
                        .matcher(plainLogin)
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1);
            case "kalends-kafka/sasl.jaas.config" ->
                isSecure() ? cluster.kafka().secure().jaasConfig() : plainLogin;
            // The mail catcher has no sign-in.
            case "kalends-mail/username" -> isSecure() ? SecureRelay.USER : "";
            case "kalends-mail/password" -> isSecure() ? SecureRelay.PASSWORD : "";
            default -> throw new IllegalArgumentException("The cluster has no secret for " + name);
        };
    }

    /** Only a file that the deployment mounts is replaced, so the path of any other fails the start. */
    private String withFiles(String value) {
        return flavour.mountedFiles(service).stream()
                .reduce(
                        value,
                        (text, file) ->
                                text.replace(file, Certificate.shared().pem().toString()));
    }

    private boolean isSecure() {
        return flavour == Flavour.PRODUCTION;
    }

    private Login login(Service store) {
        return cluster.postgres().roleOf(store);
    }

    private static Service named(String host) {
        return Arrays.stream(Service.values())
                .filter(each -> each.moduleName().equals(host))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No service is named " + host));
    }

    private static synchronized Path spy() {
        if (spy == null) {
            try {
                spy = SettingsSpy.pack();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return spy;
    }
}
