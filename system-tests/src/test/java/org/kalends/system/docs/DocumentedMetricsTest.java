package org.kalends.system.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Scrape;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.Tools;

class DocumentedMetricsTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| (`kalends_[^|]*) \\| ([^|]*) \\|");
    private static final Pattern METRIC = Pattern.compile("`(\\w+)(?:\\{([^}]*)})?`");

    private final TestSystem system = TestSystem.shared();

    @Test
    void eachServiceServesExactlyTheMetricsAndLabelsThatTheManualGivesIt() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("kalends.root"), "docs", "monitoring.md"));

        for (Service service : Service.values()) {
            assertThat(served(service))
                    .as(service.moduleName())
                    .isNotEmpty()
                    .hasSameElementsAs(documented(manual, service));
        }
    }

    @Test
    void promtoolHasNoComplaintAboutOurMetrics(@TempDir Path folder) throws IOException, InterruptedException {
        Path promtool = Tools.require("promtool");
        for (Service service : Service.values()) {
            List<String> ours = Scrape.of(system.managementUrl(service))
                    .text()
                    .lines()
                    .filter(line -> line.matches("(# \\w+ )?kalends_.*"))
                    .toList();
            Process check = new ProcessBuilder(promtool.toString(), "check", "metrics")
                    .redirectInput(Files.write(folder.resolve("metrics"), ours).toFile())
                    .redirectErrorStream(true)
                    .start();

            assertThat(ours).isNotEmpty();
            assertThat(new String(check.getInputStream().readAllBytes(), UTF_8)).isEmpty();
            assertThat(check.waitFor()).isZero();
        }
    }

    private List<String> served(Service service) {
        return Scrape.of(system.managementUrl(service)).samples().stream()
                .filter(sample -> sample.name().startsWith("kalends_"))
                .map(sample -> spelt(
                        sample.name().replaceAll("_(bucket|count|sum|max)$", ""), sample.labels().keySet().stream()))
                .distinct()
                .toList();
    }

    private static List<String> documented(String manual, Service service) {
        Set<String> names = Set.of("all", service == Service.API_GATEWAY ? "gateway" : service.moduleName());
        return ROW.matcher(manual)
                .results()
                .filter(row -> Stream.of(row.group(2).split(", ", -1))
                        .anyMatch(from ->
                                from.equals("each store") ? service.schema().isPresent() : names.contains(from)))
                .flatMap(row -> METRIC.matcher(row.group(1)).results())
                .map(metric -> spelt(
                        metric.group(1),
                        Stream.of(Objects.toString(metric.group(2), "").split(", ", -1))))
                .toList();
    }

    private static String spelt(String name, Stream<String> labels) {
        return name
                + labels.filter(label -> !Set.of("", "service", "le").contains(label))
                        .collect(Collectors.toCollection(TreeSet::new));
    }
}
