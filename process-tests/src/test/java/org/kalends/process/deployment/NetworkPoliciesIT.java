package org.kalends.process.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.process.deployment.Network.Host;

/** The policies allow each call that a service makes, and no other. */
class NetworkPoliciesIT {
    private static final List<Host> WORLD = List.of(
            Host.pod("dns", "kube-system", Map.of("k8s-app", "kube-dns"), 53, 9153),
            Host.pod("controller", "ingress-nginx", Map.of(), 80),
            Host.pod("prometheus", "monitoring", Map.of(), 9090, 4318),
            Host.pod("mail server", "mail", Map.of(), 25),
            Host.pod("operator's postgres", "postgres", Map.of(), 5432, 8000),
            Host.pod("operator's kafka", "kafka", Map.of(), 9092, 9093),
            Host.pod("neighbour", "kalends", Map.of(), 8080),
            Host.pod("namesake", "other", Map.of("app.kubernetes.io/name", "api-gateway"), 8080, 5432, 53),
            Host.outside("external server", "192.0.2.1", 22, 5432, 9093),
            Host.outside("internet", "203.0.113.1", 53, 80, 443, 587, 5432),
            Host.outside("internet v6", "2001:db8::1", 80, 443),
            Host.outside("intranet", "10.0.0.1", 80, 443),
            Host.outside("link-local", "169.254.0.1", 80));

    @Test
    void inTheTrial() {
        Overlay trial = Overlay.named("trial");

        assertThat(new Network(trial, WORLD).allowed())
                .containsExactlyInAnyOrderElementsOf(calls(trial, List.of("postgres"), List.of("kafka"), "mail"));
    }

    @Test
    void inProduction() {
        Overlay production = Overlay.named("production");

        assertThat(new Network(production, WORLD).allowed())
                .containsExactlyInAnyOrderElementsOf(productionCalls(production));
    }

    @Test
    void withSignInByOidcAndTracing() throws IOException {
        Overlay overlay = Overlay.with("production", "oidc", "tracing");
        Set<String> calls = productionCalls(overlay);
        List.of("internet", "internet v6", "intranet")
                .forEach(provider -> calls.add("api-gateway > " + provider + ":443"));
        for (Service service : Service.values()) {
            calls.add(service.moduleName() + " > prometheus:4318");
        }

        assertThat(new Network(overlay, WORLD).allowed()).containsExactlyInAnyOrderElementsOf(calls);
    }

    private static Set<String> productionCalls(Overlay overlay) {
        Set<String> calls = calls(
                overlay,
                List.of("operator's postgres", "external server"),
                List.of("operator's kafka", "external server"),
                "internet");
        calls.add("controller > api-gateway:" + overlay.port("api-gateway", "http"));
        calls.add("mail server > scheduling-service:"
                + overlay.settings("scheduling-service").get("KALENDS_IMIP_PORT"));
        for (Service service : Service.values()) {
            calls.add("prometheus > " + service.moduleName() + ":" + overlay.port(service.moduleName(), "management"));
        }
        return calls;
    }

    /** From each service's peers, and from the addresses in its settings. */
    private static Set<String> calls(Overlay overlay, List<String> databases, List<String> brokers, String relay) {
        Set<String> calls = new HashSet<>(Set.of("alert-service > internet:443", "alert-service > internet v6:443"));
        for (Service service : Service.values()) {
            String from = service.moduleName() + " > ";
            Map<String, String> settings = overlay.settings(service.moduleName());
            calls.add(from + "dns:53");
            service.peers()
                    .forEach(peer ->
                            calls.add(from + peer.moduleName() + ":" + overlay.port(peer.moduleName(), "http")));
            if (service.schema().isPresent()) {
                int port = URI.create(settings.get("SPRING_DATASOURCE_URL").substring("jdbc:".length()))
                        .getPort();
                databases.forEach(database -> calls.add(from + database + ":" + port));
            }
            if (service.schema().isPresent() || service == Service.API_GATEWAY) {
                int port = URI.create("//" + settings.get("SPRING_KAFKA_BOOTSTRAP_SERVERS"))
                        .getPort();
                brokers.forEach(broker -> calls.add(from + broker + ":" + port));
            }
            if (service == Service.SCHEDULING_SERVICE || service == Service.ALERT_SERVICE) {
                calls.add(from + relay + ":" + settings.get("SPRING_MAIL_PORT"));
            }
        }
        return calls;
    }
}
