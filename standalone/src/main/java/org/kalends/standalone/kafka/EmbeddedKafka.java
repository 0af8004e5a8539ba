package org.kalends.standalone.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.host.StartException;
import org.slf4j.LoggerFactory;

/** A real broker and its controller, in this JVM and on loopback, with its log in the data folder. */
public final class EmbeddedKafka implements Broker {
    private static final int NODE = 1;
    private static final String BROKER = "BROKER";
    private static final String CONTROLLER = "CONTROLLER";

    private static final Map<String, String> SETTINGS = Map.ofEntries(
            entry("process.roles", "broker,controller"),
            entry("node.id", String.valueOf(NODE)),
            entry("controller.listener.names", CONTROLLER),
            entry("inter.broker.listener.name", BROKER),
            // Others on this machine can reach loopback too, and a forged message could delete an account.
            entry("listener.security.protocol.map", "BROKER:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT"),
            entry("sasl.enabled.mechanisms", "PLAIN"),
            entry("sasl.mechanism.inter.broker.protocol", "PLAIN"),
            entry("sasl.mechanism.controller.protocol", "PLAIN"),
            // With no replica to fall back on, a message must be on disk before it is acknowledged.
            entry("log.flush.interval.messages", "1"),
            entry("message.max.bytes", String.valueOf(MAX_BATCH_BYTES)),
            entry("auto.create.topics.enable", "false"),
            entry("offsets.topic.replication.factor", "1"),
            entry("offsets.topic.num.partitions", "1"),
            entry("transaction.state.log.replication.factor", "1"),
            entry("transaction.state.log.min.isr", "1"),
            entry("share.coordinator.state.topic.replication.factor", "1"),
            entry("share.coordinator.state.topic.min.isr", "1"),
            entry("group.initial.rebalance.delay.ms", "0"),
            entry("log.cleaner.dedupe.buffer.size", "4194304"),
            // After a crash the broker cannot register again until its old session has run out.
            entry("broker.session.timeout.ms", "4000"),
            entry("broker.heartbeat.interval.ms", "500"));

    private final DataFolder data;
    private final String address;
    private final String controllerAddress;
    private final Map<String, String> overrides;
    private @Nullable KafkaRaftServer server;

    public EmbeddedKafka(DataFolder data) {
        this(data, Ports.free(), Ports.free());
    }

    public EmbeddedKafka(DataFolder data, int port, int controllerPort) {
        this(data, port, controllerPort, Map.of());
    }

    /** @param overrides broker settings that replace ours */
    public EmbeddedKafka(DataFolder data, int port, int controllerPort, Map<String, String> overrides) {
        // Kafka reads log.dirs as a list.
        if (data.root().toString().contains(",")) {
            throw new StartException(
                    "Kafka cannot work in a folder whose path holds a comma; choose another with --data");
        }
        this.data = data;
        this.overrides = Map.copyOf(overrides);
        this.address = Ports.LOOPBACK + ":" + port;
        this.controllerAddress = Ports.LOOPBACK + ":" + controllerPort;
    }

    @Override
    public synchronized String start() {
        if (server == null) {
            skipUnsafeNotice();
            Properties settings = new Properties();
            settings.putAll(SETTINGS);
            settings.setProperty("listeners", BROKER + "://" + address + "," + CONTROLLER + "://" + controllerAddress);
            for (String listener : List.of("broker", "controller")) {
                settings.setProperty("listener.name." + listener + ".plain.sasl.jaas.config", login());
            }
            settings.setProperty("controller.quorum.voters", NODE + "@" + controllerAddress);
            settings.setProperty(
                    "log.dirs", data.build("kafka", EmbeddedKafka::format).toString());
            settings.putAll(overrides);
            try {
                server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
                server.startup();
            } catch (RuntimeException e) {
                throw new StartException("Kafka did not start: " + e.getMessage(), e);
            }
        }
        return address;
    }

    @Override
    public Map<String, String> clientSettings() {
        return Map.of("security.protocol", "SASL_PLAINTEXT", "sasl.mechanism", "PLAIN", "sasl.jaas.config", login());
    }

    /** The one user, both as a client presents it and as the broker expects it. */
    private String login() {
        return "%1$s required username=\"kalends\" password=\"%2$s\" user_kalends=\"%2$s\";"
                .formatted(PlainLoginModule.class.getName(), data.secret("secrets/kafka"));
    }

    /**
     * Kafka unmaps its index files through {@code sun.misc.Unsafe}, for which JDK 24 and later print four lines that
     * only Kafka's maintainers can act on. The switch for that cannot go in a manifest, so we mark them as printed.
     */
    private static void skipUnsafeNotice() {
        try {
            Field printed = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
            printed.setAccessible(true);
            printed.setBoolean(null, true);
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            LoggerFactory.getLogger(EmbeddedKafka.class).debug("This JDK has no such notice", e);
        }
    }

    private static void format(Path folder) throws IOException {
        Formatter formatter = new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setDirectories(List.of(folder.toString()))
                .setMetadataLogDirectory(folder.toString())
                .setControllerListenerName(CONTROLLER)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION);
        try {
            formatter.run();
        } catch (Exception e) {
            throw new IOException("formatting Kafka's log failed: " + e.getMessage(), e);
        }
    }

    @Override
    public synchronized void stop() {
        if (server != null) {
            server.shutdown();
            server.awaitShutdown();
            server = null;
        }
    }
}
