package org.kalends.process.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.process.cluster.Program;
import tools.jackson.databind.JsonNode;

/** What can be said of the rules and dashboards without Prometheus or Grafana. */
class MonitoringFilesTest {
    private static final int GRID_WIDTH = 24;

    private final List<JsonNode> alerts =
            MonitoringFiles.rules().stream().filter(rule -> rule.has("alert")).toList();
    private final List<JsonNode> dashboards = MonitoringFiles.readAll("dashboards");

    private static List<String> each(Iterable<JsonNode> nodes, String property) {
        List<String> values = new ArrayList<>();
        nodes.forEach(node -> values.add(node.required(property).asString()));
        return values;
    }

    private static Stream<String> matches(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1));
    }

    @Test
    void everyAlertSaysHowBadItIsWhatIsWrongAndWhereToRead() {
        assertThat(alerts).isNotEmpty().allSatisfy(alert -> {
            assertThat(alert.at("/labels/severity").asString("")).isIn("critical", "warning");
            assertThat(alert.at("/annotations/summary").asString("")).isNotBlank();
            assertThat(alert.at("/annotations/description").asString("")).isNotBlank();
            assertThat(alert.at("/annotations/runbook_url").asString(""))
                    .isEqualTo("docs/runbook.md#"
                            + alert.required("alert").asString().toLowerCase(Locale.ROOT));
        });
    }

    @Test
    void theRunbookHasOneSectionForEachAlertWithItsSeverity() throws IOException {
        String runbook = Files.readString(Program.ROOT.resolve("docs/runbook.md"));

        assertThat(matches("(?m)^### (Kalends\\w+)$", runbook))
                .containsExactlyInAnyOrderElementsOf(each(alerts, "alert"));
        assertThat(alerts)
                .allSatisfy(alert -> assertThat(runbook)
                        .containsIgnoringCase("### %s\n\n**%s.**"
                                .formatted(
                                        alert.required("alert").asString(),
                                        alert.at("/labels/severity").asString())));
    }

    @Test
    void everyAlertHasAUnitTestInWhichItFiresAndOneInWhichItIsQuiet() {
        List<JsonNode> checks = MonitoringFiles.readAll("tests").stream()
                .flatMap(file -> file.required("tests").valueStream())
                .flatMap(test -> test.path("alert_rule_test").valueStream())
                .toList();

        for (boolean isQuiet : List.of(true, false)) {
            assertThat(checks)
                    .filteredOn(check -> check.path("exp_alerts").isEmpty() == isQuiet)
                    .map(check -> check.required("alertname").asString())
                    .hasSameElementsAs(each(alerts, "alert"));
        }
    }

    @Test
    void everyServiceIsScrapedAtItsManagementPort() {
        JsonNode targets = MonitoringFiles.read(MonitoringFiles.FOLDER.resolve("prometheus.yml"))
                .at("/scrape_configs/0/static_configs");

        assertThat(targets.valueStream()
                        .map(target -> target.at("/labels/app").asString() + " at "
                                + target.at("/targets/0").asString()))
                .containsExactlyInAnyOrderElementsOf(Stream.of(Service.values())
                        .map(Service::moduleName)
                        .map(name -> name + " at " + name + ":"
                                + MonitoringFiles.read(
                                                Program.ROOT.resolve(name + "/src/main/resources/" + name + ".yml"))
                                        .at("/management/server/port"))
                        .toList());
    }

    @Test
    void panelsFillTheGridWithoutOverlapOrHoles() {
        for (JsonNode dashboard : dashboards) {
            List<Integer> cells = new ArrayList<>();
            for (JsonNode panel : dashboard.required("panels")) {
                JsonNode box = panel.required("gridPos");
                int left = box.required("x").intValue();
                int top = box.required("y").intValue();
                int right = left + box.required("w").intValue();
                assertThat(right).as(panel.path("title").asString()).isBetween(left + 1, GRID_WIDTH);
                for (int y = top; y < top + box.required("h").intValue(); y++) {
                    for (int x = left; x < right; x++) {
                        cells.add(y * GRID_WIDTH + x);
                    }
                }
            }
            assertThat(cells)
                    .as(dashboard.path("title").asString())
                    .doesNotHaveDuplicates()
                    .allMatch(cell -> cell < cells.size());
        }
    }

    @Test
    void idsAndTitlesAreUnique() {
        assertThat(each(dashboards, "uid")).doesNotHaveDuplicates();
        assertThat(each(dashboards, "title")).doesNotHaveDuplicates();
        assertThat(dashboards)
                .allSatisfy(dashboard ->
                        assertThat(each(dashboard.required("panels"), "id")).doesNotHaveDuplicates());
        assertThat(MonitoringFiles.panels())
                .allSatisfy(panel -> assertThat(each(panel.required("targets"), "refId"))
                        .isNotEmpty()
                        .doesNotHaveDuplicates());
    }

    @Test
    void everyPanelHasADescriptionAUnitLegendsAndTheChosenDataSource() {
        assertThat(MonitoringFiles.panels()).allSatisfy(panel -> {
            assertThat(panel.path("description").asString("")).isNotBlank();
            assertThat(panel.findValuesAsString("unit"))
                    .isNotEmpty()
                    .isSubsetOf("short", "s", "bytes", "percentunit", "ops", "reqps", "cpm");
            assertThat(each(panel.required("targets"), "legendFormat")).noneMatch(String::isBlank);
            assertThat(each(panel.findValues("datasource"), "uid")).containsOnly("${datasource}");
        });
    }

    @Test
    void aDashboardUsesExactlyTheVariablesThatItDeclares() {
        assertThat(dashboards)
                .allSatisfy(dashboard -> assertThat(matches(
                                "\\$\\{?([a-z]\\w*)",
                                dashboard.required("panels").toString()))
                        .hasSameElementsAs(each(dashboard.at("/templating/list"), "name")));
    }
}
