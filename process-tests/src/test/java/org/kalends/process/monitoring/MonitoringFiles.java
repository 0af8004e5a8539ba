package org.kalends.process.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.kalends.json.Json;
import org.kalends.process.cluster.Program;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** Reads the folder {@code monitoring}. */
final class MonitoringFiles {
    static final Path FOLDER = Program.ROOT.resolve("monitoring");

    private MonitoringFiles() {}

    /** JSON, or the first document of YAML. */
    static JsonNode read(Path file) {
        try {
            String text = Files.readString(file);
            return file.toString().endsWith(".json")
                    ? Json.MAPPER.readTree(text)
                    : Json.MAPPER.valueToTree(
                            new Yaml().loadAll(text).iterator().next());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<JsonNode> readAll(String subfolder) {
        try (Stream<Path> files = Files.list(FOLDER.resolve(subfolder))) {
            List<JsonNode> all = files.sorted().map(MonitoringFiles::read).toList();
            assertThat(all).as(subfolder).isNotEmpty();
            return all;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Recording and alerting ones. */
    static List<JsonNode> rules() {
        return readAll("rules").stream()
                .flatMap(file -> file.required("groups").valueStream())
                .flatMap(group -> group.required("rules").valueStream())
                .toList();
    }

    /** Of all dashboards, without the rows. */
    static List<JsonNode> panels() {
        return readAll("dashboards").stream()
                .flatMap(dashboard -> dashboard.required("panels").valueStream())
                .filter(panel -> !panel.required("type").asString().equals("row"))
                .toList();
    }
}
