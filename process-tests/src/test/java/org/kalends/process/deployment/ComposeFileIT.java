package org.kalends.process.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kalends.contracts.Service;
import org.kalends.process.cluster.Program;
import tools.jackson.databind.JsonNode;

/** What {@code docker-compose config} cannot know. */
class ComposeFileIT {
    private final JsonNode containers = ComposeFile.services();

    @ParameterizedTest
    @EnumSource
    void aServiceIsBuiltFromItsModuleAndTaggedWithItsVersion(Service service) throws IOException {
        String name = service.moduleName();
        String jar = Program.serviceJar(service).getFileName().toString();

        assertThat(containers.at("/" + name + "/build/args/SERVICE").asString()).isEqualTo(name);
        assertThat(containers.at("/" + name + "/image").asString().replace(':', '-') + "-exec.jar")
                .isEqualTo(jar);
        assertThat(Program.ROOT.resolve("Dockerfile")).content().containsPattern("--projects \\S*" + name);
    }

    @ParameterizedTest
    @EnumSource
    void aServiceIsToldWhereItsPeersListen(Service service) {
        assertThat(service.peers())
                .allSatisfy(peer -> assertThat(Flavour.COMPOSE.settings(service))
                        .containsEntry(Defaults.urlVariable(peer), Defaults.url(peer)));
    }

    @ParameterizedTest
    @EnumSource
    void aServicesHealthCheckAsksItsManagementPort(Service service) {
        assertThat(texts(containers.at("/" + service.moduleName() + "/healthcheck/test")))
                .containsExactly("CMD", "/app/is-ready", String.valueOf(Defaults.managementPort(service)));
    }

    @Test
    void everyPublishedPortIsOnLoopback() {
        assertThat(containers.valueStream().flatMap(container -> texts(container.path("ports")).stream()))
                .isNotEmpty()
                .allMatch(port -> port.startsWith("127.0.0.1:"));
    }

    /** Docker would make an empty folder in place of one that is missing. */
    @Test
    void everyFolderThatIsMountedExists() {
        assertThat(containers
                        .valueStream()
                        .flatMap(container -> texts(container.path("volumes")).stream())
                        .filter(volume -> volume.startsWith("./")))
                .isNotEmpty()
                .allMatch(volume -> Files.exists(Program.ROOT.resolve(volume.replaceAll(":.*", ""))));
    }

    @Test
    void grafanaLooksForTheDashboardsWhereTheyAreMounted() throws IOException {
        String mounted = texts(containers.at("/grafana/volumes")).stream()
                .filter(volume -> volume.startsWith("./monitoring/dashboards:"))
                .findFirst()
                .orElseThrow()
                .split(":", -1)[1];

        try (var providers = Files.list(Program.ROOT.resolve("monitoring/grafana/provisioning/dashboards"))) {
            assertThat(providers)
                    .singleElement()
                    .satisfies(file -> assertThat(file).content().contains("path: " + mounted + "\n"));
        }
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }
}
