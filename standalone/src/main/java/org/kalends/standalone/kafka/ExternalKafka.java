package org.kalends.standalone.kafka;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.utils.Utils;
import org.kalends.standalone.host.Settings;
import org.kalends.standalone.host.StartException;
import org.slf4j.LoggerFactory;

/** The operator's own Kafka cluster. */
public final class ExternalKafka {
    private static final int CONNECT_MILLIS = 2_000;

    private final List<InetSocketAddress> servers;

    private ExternalKafka(List<InetSocketAddress> servers) {
        this.servers = servers;
    }

    /** The cluster that the environment names, if it does. */
    public static Optional<ExternalKafka> given() {
        return Settings.given("spring.kafka.bootstrap-servers")
                .map(list -> new ExternalKafka(Arrays.stream(list.split(","))
                        .map(String::strip)
                        .map(ExternalKafka::parse)
                        .toList()));
    }

    private static InetSocketAddress parse(String server) {
        try {
            String host = Utils.getHost(server);
            Integer port = Utils.getPort(server);
            if (host == null || port == null) {
                throw new IllegalArgumentException("no host or no port");
            }
            return new InetSocketAddress(host, port);
        } catch (IllegalArgumentException e) {
            throw new StartException(
                    "SPRING_KAFKA_BOOTSTRAP_SERVERS must list HOST:PORT pairs, not '" + server + "'", e);
        }
    }

    public boolean answers() {
        return servers.stream().anyMatch(ExternalKafka::accepts);
    }

    private static boolean accepts(InetSocketAddress server) {
        try (Socket socket = new Socket()) {
            socket.connect(server, CONNECT_MILLIS);
            return true;
        } catch (IOException e) {
            LoggerFactory.getLogger(ExternalKafka.class).warn("{} does not answer: {}", server, e.toString());
            return false;
        }
    }
}
