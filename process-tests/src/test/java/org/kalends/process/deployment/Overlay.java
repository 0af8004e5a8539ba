package org.kalends.process.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.kalends.process.cluster.Program;
import org.kalends.system.harness.Tools;

/** What kustomize makes of a folder. Every one is read strictly. */
record Overlay(String yaml, List<HasMetadata> objects) {
    static final Path K8S = Program.ROOT.resolve("k8s").toAbsolutePath().normalize();

    private static final Path SCRATCH = Path.of("target", "kustomize").toAbsolutePath();
    private static final Map<Path, Overlay> RENDERED = new ConcurrentHashMap<>();

    static Overlay named(String name) {
        return of(K8S.resolve("overlays").resolve(name));
    }

    /** An overlay with further components. */
    static Overlay with(String name, String... components) throws IOException {
        Path folder = Files.createDirectories(SCRATCH.resolve(name + "-" + String.join("-", components)));
        StringBuilder text = new StringBuilder("namespace: kalends\nresources:\n");
        text.append("- ")
                .append(folder.relativize(K8S.resolve("overlays").resolve(name)))
                .append("\ncomponents:\n");
        for (String component : components) {
            text.append("- ")
                    .append(folder.relativize(K8S.resolve("components").resolve(component)))
                    .append('\n');
        }
        Files.writeString(folder.resolve("kustomization.yaml"), text);
        return of(folder);
    }

    static Overlay of(Path folder) {
        return RENDERED.computeIfAbsent(folder, Overlay::render);
    }

    private static Overlay render(Path folder) {
        List<String> command = List.of(Tools.require("kubectl").toString(), "kustomize", folder.toString());
        try (Program kubectl = new Program(Files.createDirectories(SCRATCH), Map.of(), command)) {
            assertThat(kubectl.awaitExit()).as(kubectl::err).isZero();
            return new Overlay(kubectl.out(), StrictYaml.read(kubectl.out()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    <T extends HasMetadata> List<T> all(Class<T> kind) {
        return objects.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    <T extends HasMetadata> T get(Class<T> kind, String name) {
        return all(kind).stream()
                .filter(object -> object.getMetadata().getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + kind.getSimpleName() + " named " + name));
    }

    /** By the name of the Deployment or StatefulSet. */
    Map<String, PodTemplateSpec> pods() {
        Map<String, PodTemplateSpec> pods = new TreeMap<>();
        all(Deployment.class)
                .forEach(each ->
                        pods.put(each.getMetadata().getName(), each.getSpec().getTemplate()));
        all(StatefulSet.class)
                .forEach(each ->
                        pods.put(each.getMetadata().getName(), each.getSpec().getTemplate()));
        return pods;
    }

    Container container(String pod) {
        List<Container> containers = pods().get(pod).getSpec().getContainers();
        assertThat(containers).hasSize(1);
        return containers.get(0);
    }

    int port(String pod, String name) {
        return container(pod).getPorts().stream()
                .filter(port -> port.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(pod + " has no port named " + name))
                .getContainerPort();
    }

    /** As the kubelet would set them, with a {@link Flavour#SECRET} named {@code secret/key} for each secret. */
    Map<String, String> settings(String pod) {
        Map<String, String> settings = new TreeMap<>();
        container(pod)
                .getEnvFrom()
                .forEach(source -> settings.putAll(data(source.getConfigMapRef().getName())));
        container(pod)
                .getEnv()
                .forEach(variable -> settings.compute(variable.getName(), (name, earlier) -> value(variable)));
        return settings;
    }

    private String value(EnvVar variable) {
        if (variable.getValueFrom() == null) {
            return variable.getValue();
        }
        var secret = variable.getValueFrom().getSecretKeyRef();
        var entry = variable.getValueFrom().getConfigMapKeyRef();
        return secret == null
                ? data(entry.getName()).get(entry.getKey())
                : "${" + secret.getName() + "/" + secret.getKey() + "}";
    }

    private Map<String, String> data(String configMap) {
        return get(ConfigMap.class, configMap).getData();
    }

    List<String> mountedFiles(String pod) {
        return pods().get(pod).getSpec().getVolumes().stream()
                .filter(volume -> volume.getSecret() != null)
                .flatMap(volume -> container(pod).getVolumeMounts().stream()
                        .filter(mount -> mount.getName().equals(volume.getName()))
                        .flatMap(mount -> volume.getSecret().getItems().stream()
                                .map(item -> mount.getMountPath() + "/" + item.getPath())))
                .toList();
    }
}
