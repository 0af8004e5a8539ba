package org.kalends.process.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.kalends.json.Json;
import org.kalends.process.cluster.Cluster;
import org.kalends.process.cluster.Program;
import org.kalends.standalone.host.Ports;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Tools;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A Prometheus server with {@code monitoring/prometheus.yml}, of which only the addresses and the pace are changed. */
final class Prometheus implements AutoCloseable {
    private static final String INTERVAL = "2s";

    private final URI url = URI.create("http://" + Ports.LOOPBACK + ":" + Ports.free());
    private final Program program;

    Prometheus(Cluster cluster, Path folder) throws IOException {
        Path config = Files.write(folder.resolve("prometheus.yml"), Json.bytes(config(cluster)));
        program = new Program(
                folder,
                Map.of(),
                List.of(
                        Tools.require("prometheus").toString(),
                        "--config.file=" + config,
                        "--storage.tsdb.path=" + folder.resolve("data"),
                        "--web.listen-address=" + url.getAuthority()));
    }

    private static JsonNode config(Cluster cluster) {
        JsonNode config = MonitoringFiles.read(MonitoringFiles.FOLDER.resolve("prometheus.yml"));
        ((ObjectNode) config.required("global"))
                .put("scrape_interval", INTERVAL)
                .put("evaluation_interval", INTERVAL);
        ArrayNode ruleFiles = (ArrayNode) config.required("rule_files");
        for (int i = 0; i < ruleFiles.size(); i++) {
            ruleFiles.set(
                    i,
                    MonitoringFiles.FOLDER.resolve(ruleFiles.get(i).asString()).toString());
        }
        for (JsonNode group : config.findValue("static_configs")) {
            ArrayNode targets = ((ObjectNode) group).putArray("targets");
            cluster.replicas().stream()
                    .filter(replica -> replica.service()
                            .moduleName()
                            .equals(group.at("/labels/app").asString()))
                    .forEach(replica -> targets.add(replica.managementUrl().getAuthority()));
        }
        return config;
    }

    /** Waits until the expression has a result. */
    void await(String expression) {
        program.awaitWhileAlive(() -> Http.to(url.resolve("/-/ready")).get().status() == 200
                && !now(expression).isEmpty());
    }

    /** The series of the result, each with its labels in {@code metric} and its sample in {@code value}. */
    JsonNode now(String expression) {
        return get("query?query=" + URLEncoder.encode(expression, UTF_8)).required("result");
    }

    /** The same as a graph asks for it, with the samples in {@code values}. */
    JsonNode lastMinutes(String expression) {
        long end = Instant.now().getEpochSecond() + 1;
        return get("query_range?step=2&start=%d&end=%d&query=%s"
                        .formatted(end - 300, end, URLEncoder.encode(expression, UTF_8)))
                .required("result");
    }

    /** As they were last evaluated. */
    List<JsonNode> rules() {
        return get("rules")
                .required("groups")
                .valueStream()
                .flatMap(group -> group.required("rules").valueStream())
                .toList();
    }

    private JsonNode get(String target) {
        return Http.to(url.resolve("/api/v1/" + target))
                .get()
                .expect(200)
                .json()
                .required("data");
    }

    @Override
    public void close() {
        program.kill();
    }
}
