package org.kalends.process.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.networking.v1.HTTPIngressPath;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.openshift.api.model.monitoring.v1.PodMonitor;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.contracts.Service;
import org.kalends.gateway.edge.Routes;
import org.kalends.json.Json;
import org.kalends.process.cluster.Program;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** What must hold of an overlay as a whole. */
class OverlaysIT {
    @ParameterizedTest
    @ValueSource(strings = {"trial", "production"})
    void everyPodIsRestrictedAndBounded(String name) {
        Overlay overlay = Overlay.named(name);

        assertThat(overlay.get(Namespace.class, "kalends").getMetadata().getLabels())
                .containsEntry("pod-security.kubernetes.io/enforce", "restricted");
        assertThat(overlay.pods()).allSatisfy((workload, template) -> {
            PodSpec pod = template.getSpec();
            Container container = overlay.container(workload);
            assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
            assertThat(pod.getSecurityContext().getRunAsUser()).isPositive();
            assertThat(pod.getSecurityContext().getSeccompProfile().getType()).isEqualTo("RuntimeDefault");
            assertThat(pod.getAutomountServiceAccountToken()).isFalse();
            assertThat(pod.getEnableServiceLinks()).isFalse();
            assertThat(container.getSecurityContext().getAllowPrivilegeEscalation())
                    .isFalse();
            assertThat(container.getSecurityContext().getReadOnlyRootFilesystem())
                    .isTrue();
            assertThat(container.getSecurityContext().getCapabilities().getDrop())
                    .containsExactly("ALL");
            assertThat(container.getResources().getRequests()).containsKeys("cpu", "memory");
            assertThat(container.getResources().getLimits()).containsKey("memory");
            assertThat(container.getImage()).matches(".+:v?\\d+\\.\\d+.*");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"trial", "production"})
    void everyKubernetesServiceLeadsToAPortOfOneWorkload(String name) {
        Overlay overlay = Overlay.named(name);

        assertThat(overlay.all(io.fabric8.kubernetes.api.model.Service.class))
                .allSatisfy(service -> assertThat(
                                Selectors.pods(overlay, service.getSpec().getSelector()))
                        .singleElement()
                        .satisfies(pod -> assertThat(service.getSpec().getPorts())
                                .allMatch(port ->
                                        overlay.port(pod, port.getTargetPort().getStrVal()) == port.getPort())));
    }

    @Test
    void theTrialNeedsNoOperator() {
        assertThat(Overlay.named("trial").objects())
                .map(object -> object.getApiVersion())
                .isSubsetOf("v1", "apps/v1", "policy/v1", "autoscaling/v2", "networking.k8s.io/v1");
    }

    @Test
    void theTrialsDatabaseHasConnectionsForEveryReplicaDuringARollout() {
        Overlay trial = Overlay.named("trial");
        String setting = trial.container("postgres").getArgs().stream()
                .filter(argument -> argument.startsWith("max_connections="))
                .findFirst()
                .orElseThrow();

        assertThat(Integer.parseInt(setting.replaceAll("\\D", ""))).isGreaterThan(mostConnections(trial));
    }

    @Test
    void theManualSaysHowManyConnectionsProductionCanTake() {
        assertThat(Program.ROOT.resolve("docs/deployment.md"))
                .content()
                .contains(mostConnections(Overlay.named("production")) + " connections");
    }

    @Test
    void theIngressHasEveryRouteOfTheGatewayButTheAdminsAndUsesTls() throws IllegalAccessException {
        Overlay production = Overlay.named("production");
        String host =
                production.settings("api-gateway").get("KALENDS_PUBLIC_URL").replace("https://", "");
        List<HTTPIngressPath> paths = new ArrayList<>();
        for (Ingress ingress : production.all(Ingress.class)) {
            assertThat(ingress.getSpec().getDefaultBackend()).isNull();
            assertThat(ingress.getSpec().getTls().get(0).getHosts()).containsExactly(host);
            assertThat(ingress.getSpec().getRules())
                    .allMatch(rule -> rule.getHost().equals(host));
            ingress.getSpec()
                    .getRules()
                    .forEach(rule -> paths.addAll(rule.getHttp().getPaths()));
        }

        assertThat(paths)
                .map(path -> path.getBackend().getService())
                .allMatch(backend -> backend.getName().equals("api-gateway")
                        && backend.getPort().getName().equals("http"));
        for (Field field : Routes.class.getFields()) {
            String route = (String) field.get(null);
            assertThat(paths.stream().anyMatch(path -> route.startsWith(path.getPath())))
                    .as("%s is public", route)
                    .isEqualTo(!route.startsWith("/admin"));
        }
    }

    @Test
    void theMonitorScrapesEachServiceUnderTheLabelsThatTheRulesUse() {
        Overlay production = Overlay.named("production");
        var monitor = production.get(PodMonitor.class, "kalends").getSpec();

        assertThat(Selectors.pods(production, monitor.getSelector()))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(Service.values()).map(Service::moduleName).toList());
        assertThat(monitor.getPodMetricsEndpoints()).singleElement().satisfies(endpoint -> {
            assertThat(endpoint.getPort() + endpoint.getPath()).isEqualTo("management/actuator/prometheus");
            assertThat(endpoint.getRelabelings())
                    .map(step -> step.getTargetLabel() + "="
                            + (step.getSourceLabels().isEmpty()
                                    ? step.getReplacement()
                                    : step.getSourceLabels().get(0)))
                    .containsExactly("job=kalends", "app=__meta_kubernetes_pod_label_app_kubernetes_io_name");
        });
    }

    @Test
    void theOperatorsRulesAreThoseOfTheRuleFiles() throws IOException {
        List<JsonNode> written = new ArrayList<>();
        try (Stream<Path> files = Files.list(Program.ROOT.resolve("monitoring/rules"))) {
            for (Path file : files.toList()) {
                written.add(Json.MAPPER.valueToTree(new Yaml().load(Files.readString(file))));
            }
        }

        assertThat(Overlay.named("production").all(PrometheusRule.class))
                .<JsonNode>map(rule -> Json.MAPPER.valueToTree(rule.getSpec()))
                .withFailMessage("The rules have changed: run deploy/generate-rules")
                .containsExactlyInAnyOrderElementsOf(written);
    }

    @Test
    void everyConfigMapThatTheTrialMountsExists() {
        Overlay overlay = Overlay.named("trial");

        assertThat(overlay.pods().values().stream()
                        .flatMap(pod -> pod.getSpec().getVolumes().stream())
                        .filter(volume -> volume.getConfigMap() != null)
                        .map(volume -> volume.getConfigMap().getName()))
                .isSubsetOf(overlay.all(ConfigMap.class).stream()
                        .map(map -> map.getMetadata().getName())
                        .toList());
    }

    /** A rollout adds one replica to each service, while one that it has replaced may still be draining. */
    private static int mostConnections(Overlay overlay) {
        return Stream.of(Service.values())
                .mapToInt(service -> Defaults.connections(service)
                        * (overlay.get(HorizontalPodAutoscaler.class, service.moduleName())
                                        .getSpec()
                                        .getMaxReplicas()
                                + 2))
                .sum();
    }
}
