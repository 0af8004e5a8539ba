package org.kalends.process.deployment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.TreeMap;
import org.kalends.json.Json;
import org.kalends.process.cluster.Program;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** {@code docker-compose.yml}, read without Compose. */
final class ComposeFile {
    private ComposeFile() {}

    static JsonNode services() {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(500);
        try {
            Object file = new Yaml(options).load(Files.readString(Program.ROOT.resolve("docker-compose.yml")));
            return Json.MAPPER.valueToTree(file).required("services");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A variable that has a default takes it. One that is required stays, as a {@link Flavour#SECRET}. */
    static Map<String, String> settings(String container) {
        Map<String, String> settings = new TreeMap<>();
        services()
                .required(container)
                .path("environment")
                .forEachEntry((name, value) -> settings.put(
                        name,
                        value.asString()
                                .replaceAll("\\$\\{\\w+:-([^}]*)}", "$1")
                                .replaceAll("\\$\\{(\\w+):\\?[^}]*}", "\\${$1}")));
        return settings;
    }
}
