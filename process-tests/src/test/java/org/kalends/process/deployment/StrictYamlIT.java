package org.kalends.process.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.apps.Deployment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StrictYamlIT {
    static Stream<Path> folders() throws IOException {
        try (Stream<Path> overlays = Files.list(Overlay.K8S.resolve("overlays"))) {
            return Stream.concat(Stream.of(Overlay.K8S.resolve("base")), overlays).toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("folders")
    void theBaseAndEveryOverlayRenderWithNoUnknownField(Path folder) {
        assertThat(Overlay.of(folder).all(Deployment.class)).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            metadata:                      | metdata:                      | metdata
            readOnlyRootFilesystem:        | readOnlyRootFileSystem:       | readOnlyRootFileSystem
            secretKeyRef:                  | secretRef:                    | secretRef
            stabilizationWindowSeconds:    | stabilisationWindowSeconds:   | stabilisationWindowSeconds
            except:                        | excepts:                      | excepts
            pathType:                      | pathtype:                     | pathtype
            unhealthyPodEvictionPolicy:    | unhealthyEvictionPolicy:      | unhealthyEvictionPolicy
            targetLabel:                   | target_label:                 | target_label
            expr:                          | expression:                   | expression
            kind: PodMonitor               | kind: PodMonitors             | PodMonitors
            apiVersion: policy/v1          | apiVersion: policy/v2         | policy/v2
            maxReplicas: 10                | maxReplicas: "10"             | maxReplicas
            SPRING_MAIL_PORT: "587"        | SPRING_MAIL_PORT: 587         | SPRING_MAIL_PORT
            """)
    void aPlantedSlipIsRefusedByName(String right, String wrong, String named) {
        String document = Stream.of(Overlay.named("production").yaml().split("\n---\n", -1))
                .filter(each -> each.contains(right))
                .findFirst()
                .orElseThrow();
        assertThat(StrictYaml.read(document)).hasSize(1);

        assertThatThrownBy(() -> StrictYaml.read(document.replace(right, wrong)))
                .hasMessageContaining(named);
    }
}
