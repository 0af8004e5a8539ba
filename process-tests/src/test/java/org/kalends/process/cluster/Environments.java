package org.kalends.process.cluster;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.kalends.contracts.Service;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.postgres.Login;
import org.kalends.system.harness.Topics;

/** The environment in which each of a cluster's services runs. */
final class Environments {
    private Environments() {}

    static Map<String, String> of(Service service, Cluster cluster) {
        Map<String, String> environment = new HashMap<>(Map.of(
                "KALENDS_INTERNAL_SECRET", cluster.internalSecret(),
                "KALENDS_ADMIN_TOKEN", cluster.adminToken(),
                "KALENDS_PUBLIC_URL", cluster.url().toString(),
                "SPRING_MAIL_HOST", Ports.LOOPBACK,
                "SPRING_MAIL_PORT", String.valueOf(cluster.relay().port())));
        service.peers()
                .forEach(peer -> environment.put(
                        variable(peer.urlSetting()), cluster.url(peer).toString()));
        if (service.schema().isPresent()) {
            Login login = cluster.postgres().roleOf(service);
            environment.put("SPRING_DATASOURCE_URL", login.url());
            environment.put("SPRING_DATASOURCE_USERNAME", login.user());
            environment.put("SPRING_DATASOURCE_PASSWORD", login.password());
        }
        Topics kafka = cluster.kafka().topics();
        environment.put("SPRING_KAFKA_BOOTSTRAP_SERVERS", kafka.bootstrapServers());
        kafka.clientSettings()
                .forEach((name, value) -> environment.put(variable("spring.kafka.properties." + name), value));
        return environment;
    }

    private static String variable(String setting) {
        return setting.replaceAll("[.-]", "_").toUpperCase(Locale.ROOT);
    }
}
