package org.kalends.process.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretKeySelector;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.process.cluster.Program;
import org.kalends.system.harness.Tools;

/** No deployment holds a secret, each says which it needs, and {@code deploy/new-secrets} makes them. */
class SecretsIT {
    private static final String SECRET_NAME = ".*(PASSWORD|SECRET|TOKEN|JAAS).*";

    @TempDir
    private Path home;

    @ParameterizedTest
    @ValueSource(strings = {"trial", "production"})
    void anOverlayOnlyRefersToSecrets(String name) {
        Overlay overlay = Overlay.named(name);

        assertThat(overlay.all(Secret.class)).isEmpty();
        assertThat(overlay.pods().keySet().stream().flatMap(pod -> secretValues(overlay.settings(pod))))
                .isNotEmpty()
                .allMatch(Flavour.SECRET.asMatchPredicate());
    }

    @Test
    void composeHasNoDefaultForASecret() {
        assertThat(composeSecretValues()).isNotEmpty().allMatch(Flavour.SECRET.asPredicate());
    }

    @ParameterizedTest
    @ValueSource(strings = {"trial", "production"})
    void theManualHasEachSecretAndKey(String name) throws IOException {
        Overlay overlay = Overlay.named(name);
        List<String> used = new ArrayList<>(references(overlay)
                .map(key -> key.getName() + "/" + key.getKey())
                .toList());
        overlay.pods().values().stream()
                .flatMap(pod -> pod.getSpec().getVolumes().stream())
                .filter(volume -> volume.getSecret() != null)
                .forEach(volume -> volume.getSecret()
                        .getItems()
                        .forEach(item -> used.add(volume.getSecret().getSecretName() + "/" + item.getKey())));
        overlay.all(Ingress.class)
                .forEach(ingress -> used.add(ingress.getSpec().getTls().get(0).getSecretName() + "/tls.key"));
        List<String> manual = Files.readAllLines(Program.ROOT.resolve("docs/deployment.md"));

        assertThat(used)
                .allMatch(key -> manual.stream()
                        .anyMatch(
                                row -> Stream.of(key.split("/", -1)).allMatch(part -> row.contains("`" + part + "`"))));
    }

    @Test
    void theScriptMakesExactlyTheSecretsThatTheTrialRequires() throws IOException {
        List<String> made = StrictYaml.read(newSecrets(0, "trial")).stream()
                .map(Secret.class::cast)
                .flatMap(secret -> secret.getStringData().keySet().stream()
                        .filter(key -> !key.equals("username"))
                        .map(key -> secret.getMetadata().getName() + "/" + key))
                .toList();

        assertThat(references(Overlay.named("trial"))
                        .filter(key -> !Boolean.TRUE.equals(key.getOptional()))
                        .map(key -> key.getName() + "/" + key.getKey()))
                .hasSameElementsAs(made);
    }

    @Test
    void theScriptMakesExactlyTheSecretsThatComposeRequiresEachDifferentAndPrivate() throws IOException {
        newSecrets(0, "compose", ".env");
        List<String> lines = Files.readAllLines(home.resolve(".env"));

        assertThat(composeSecretValues()
                        .flatMap(
                                value -> Flavour.SECRET.matcher(value).results().map(name -> name.group(1))))
                .hasSameElementsAs(
                        lines.stream().map(line -> line.replaceAll("=.*", "")).toList());
        assertThat(lines)
                .map(line -> line.replaceAll(".*=", ""))
                .doesNotHaveDuplicates()
                .allMatch(value -> value.matches("[0-9a-f]{48}"));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.resolve(".env"))))
                .isEqualTo("rw-------");
    }

    @Test
    void theScriptKeepsSecretsThatExist() throws IOException {
        Files.writeString(home.resolve(".env"), "POSTGRES_PASSWORD=first");

        newSecrets(1, "compose", ".env");

        assertThat(home.resolve(".env")).hasContent("POSTGRES_PASSWORD=first");
    }

    private String newSecrets(int status, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Tools.require("bash").toString(),
                Program.ROOT.resolve("deploy/new-secrets").toString()));
        command.addAll(List.of(arguments));
        try (Program script = new Program(home, Map.of(), command)) {
            assertThat(script.awaitExit()).as(script::err).isEqualTo(status);
            return script.out();
        }
    }

    private static Stream<SecretKeySelector> references(Overlay overlay) {
        return overlay.pods().keySet().stream()
                .flatMap(pod -> overlay.container(pod).getEnv().stream())
                .filter(variable -> variable.getValueFrom() != null)
                .map(variable -> variable.getValueFrom().getSecretKeyRef())
                .filter(Objects::nonNull);
    }

    private static Stream<String> composeSecretValues() {
        return ComposeFile.services().propertyNames().stream()
                .flatMap(name -> secretValues(ComposeFile.settings(name)));
    }

    private static Stream<String> secretValues(Map<String, String> settings) {
        return settings.entrySet().stream()
                .filter(setting -> setting.getKey().matches(SECRET_NAME)
                        && !setting.getValue().isEmpty())
                .map(Map.Entry::getValue);
    }
}
