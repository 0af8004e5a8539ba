package org.kalends.process.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.ServiceSpec;
import io.fabric8.kubernetes.api.model.TopologySpreadConstraint;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.kalends.contracts.Service;
import org.springframework.boot.convert.DurationStyle;

/** How each overlay runs each service. */
@ParameterizedClass
@MethodSource("everyServiceInEveryOverlay")
class WorkloadsIT {
    private final Flavour flavour;
    private final Service service;
    private final String name;
    private Overlay overlay;
    private PodSpec pod;
    private Container container;

    WorkloadsIT(Flavour flavour, Service service) {
        this.flavour = flavour;
        this.service = service;
        this.name = service.moduleName();
    }

    static Stream<Arguments> everyServiceInEveryOverlay() {
        return Stream.of(Flavour.TRIAL, Flavour.PRODUCTION)
                .flatMap(flavour -> Stream.of(Service.values()).map(service -> Arguments.of(flavour, service)));
    }

    @BeforeEach
    void render() {
        overlay = flavour.overlay();
        pod = overlay.pods().get(name).getSpec();
        container = overlay.container(name);
    }

    @Test
    void itRunsTheImageThatComposeBuilds() {
        assertThat(container.getImage())
                .endsWith(ComposeFile.services().at("/" + name + "/image").asString("none"));
        assertThat(overlay.get(ServiceAccount.class, pod.getServiceAccountName())
                        .getMetadata()
                        .getName())
                .isEqualTo(name);
    }

    @Test
    void itsPortsAreThoseThatTheJarOpens() {
        assertThat(overlay.port(name, "http")).isEqualTo(Defaults.port(service));
        assertThat(overlay.port(name, "management")).isEqualTo(Defaults.managementPort(service));
    }

    @Test
    void itsKubernetesServiceLeadsToItAloneAndNotToItsManagementPort() {
        ServiceSpec spec =
                overlay.get(io.fabric8.kubernetes.api.model.Service.class, name).getSpec();

        assertThat(Selectors.pods(overlay, spec.getSelector())).containsExactly(name);
        assertThat(spec.getPorts()).singleElement().satisfies(port -> {
            assertThat(port.getPort()).isEqualTo(Defaults.port(service));
            assertThat(port.getTargetPort().getStrVal()).isEqualTo("http");
        });
    }

    @Test
    void itIsToldWhereItsPeersAre() {
        assertThat(service.peers())
                .allSatisfy(peer -> assertThat(flavour.settings(service))
                        .containsEntry(Defaults.urlVariable(peer), Defaults.url(peer)));
    }

    @Test
    void eachProbeAsksItsOwnQuestion() {
        assertThat(List.of(container.getStartupProbe(), container.getLivenessProbe(), container.getReadinessProbe()))
                .map(probe -> probe.getHttpGet().getPort().getStrVal()
                        + probe.getHttpGet().getPath())
                .containsExactly(
                        "management/actuator/health/startup",
                        "management/actuator/health/liveness",
                        "management/actuator/health/readiness");
    }

    @Test
    void itLosesTrafficBeforeItIsRestartedAndHasLongestToStart() {
        assertThat(patience(container.getReadinessProbe())).isLessThan(patience(container.getLivenessProbe()));
        assertThat(patience(container.getLivenessProbe())).isLessThan(patience(container.getStartupProbe()));
    }

    @Test
    void itsGracePeriodOutlastsTheDelayAndThreePhasesOfShutdown() {
        Duration delay = DurationStyle.detectAndParse(flavour.settings(service).get("KALENDS_SHUTDOWN_DELAY"));
        Duration phase =
                DurationStyle.detectAndParse(Defaults.of(service, "spring.lifecycle.timeout-per-shutdown-phase"));

        assertThat(delay).isPositive();
        assertThat(Duration.ofSeconds(pod.getTerminationGracePeriodSeconds()))
                .isGreaterThan(delay.plus(phase.multipliedBy(3)));
    }

    @Test
    void itsAutoscalerOwnsTheNumberOfReplicasAndKeepsSeveral() {
        var autoscaler = overlay.get(HorizontalPodAutoscaler.class, name).getSpec();

        assertThat(autoscaler.getScaleTargetRef().getName()).isEqualTo(name);
        assertThat(autoscaler.getMinReplicas()).isBetween(2, autoscaler.getMaxReplicas());
        assertThat(overlay.get(Deployment.class, name).getSpec().getReplicas()).isNull();
    }

    @Test
    void neitherARolloutNorADrainOfNodesTakesAllReplicas() {
        var budget = overlay.get(PodDisruptionBudget.class, name).getSpec();
        var deployment = overlay.get(Deployment.class, name).getSpec();

        assertThat(Selectors.pods(overlay, budget.getSelector())).containsExactly(name);
        assertThat(budget.getMaxUnavailable().getIntVal()).isOne();
        assertThat(Selectors.pods(overlay, deployment.getSelector())).containsExactly(name);
        assertThat(deployment
                        .getStrategy()
                        .getRollingUpdate()
                        .getMaxUnavailable()
                        .getIntVal())
                .isZero();
    }

    @Test
    void itsReplicasSpreadOverZonesAndNodes() {
        assertThat(pod.getTopologySpreadConstraints())
                .allMatch(spread ->
                        Selectors.pods(overlay, spread.getLabelSelector()).contains(name)
                                && spread.getMatchLabelKeys().contains("app.kubernetes.io/name"))
                .map(TopologySpreadConstraint::getTopologyKey)
                .containsExactly("topology.kubernetes.io/zone", "kubernetes.io/hostname");
    }

    @Test
    void itCanWriteToTmpOnDisk() {
        assertThat(container.getVolumeMounts())
                .anyMatch(mount ->
                        mount.getName().equals("tmp") && mount.getMountPath().equals("/tmp"));
        assertThat(pod.getVolumes())
                .anyMatch(volume ->
                        volume.getName().equals("tmp") && volume.getEmptyDir().getMedium() == null);
    }

    private static int patience(Probe probe) {
        return probe.getPeriodSeconds() * probe.getFailureThreshold();
    }
}
