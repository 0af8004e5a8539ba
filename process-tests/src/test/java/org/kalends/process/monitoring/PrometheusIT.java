package org.kalends.process.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kalends.process.cluster.Cluster;
import org.kalends.system.harness.Scrape;
import org.kalends.system.harness.Tools;
import tools.jackson.databind.JsonNode;

/** A real Prometheus scrapes the services under load, and is asked all that the rules and the dashboards ask. */
class PrometheusIT {
    private static final Pattern SELECTOR = Pattern.compile("([\\w:]+)\\{([^}]*)}|(\\w+:kalends_[\\w:]+)");
    private static final Pattern MATCHER = Pattern.compile("(\\w+)(?:=~|!~|!=|=)\"([^\"]*)\"");
    private static final Pattern IN_LEGEND = Pattern.compile("\\{\\{(\\w+)}}");
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** Spring's own series, which appears with the first such answer. */
    private static final String HTTP_ERRORS = ", status=~\"5..\"";

    private static Cluster cluster;
    private static Prometheus prometheus;
    private static Set<String> seriesBeforeTraffic;

    @BeforeAll
    static void scrapeUnderLoad(@TempDir Path folder) throws IOException {
        Tools.require("prometheus");
        cluster = Cluster.shared();
        seriesBeforeTraffic = ownSeries();
        prometheus = new Prometheus(cluster, folder);
        Traffic traffic = new Traffic(cluster);
        // What happens before the first scrape is no increase.
        prometheus.await("sum(up) == " + cluster.replicas().size());
        traffic.run();
        prometheus.await("count(slo:kalends_events:rate5m > 0) == 3");
    }

    @AfterAll
    static void stop() {
        if (prometheus != null) {
            prometheus.close();
        }
    }

    private static Set<String> ownSeries() {
        return cluster.replicas().stream()
                .flatMap(replica -> Scrape.of(replica.managementUrl()).samples().stream())
                .filter(sample -> sample.name().startsWith("kalends_"))
                .map(sample -> sample.name() + sample.labels())
                .collect(Collectors.toSet());
    }

    /** As Grafana does it, with All chosen. */
    private static String withVariables(String query) {
        return query.replace("$__rate_interval", "1m")
                .replace("$__range", "5m")
                .replaceAll("\\$(namespace|method)", ".*");
    }

    /** A scrape can time out on a busy machine, and leave a gap. */
    private static void eventually(Consumer<SoftAssertions> checks) {
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .pollDelay(Duration.ZERO)
                .untilAsserted(() -> SoftAssertions.assertSoftly(checks));
    }

    /** Each selector, and then each label value that it names, alone. A result can hide a misspelling in any of them. */
    private static Stream<String> parts(String expression) {
        return SELECTOR.matcher(withVariables(expression).replace(HTTP_ERRORS, ""))
                .results()
                .flatMap(selector -> Stream.concat(Stream.of(selector.group()), values(selector)));
    }

    private static Stream<String> values(MatchResult selector) {
        return selector.group(2) == null
                ? Stream.empty()
                : MATCHER.matcher(selector.group(2))
                        .results()
                        .flatMap(matcher -> Stream.of(matcher.group(2).split("\\|", -1))
                                .map(value -> "%s{%s=~\"%s\"}"
                                        .formatted(selector.group(1), matcher.group(1), value.replace("+", "[+]"))));
    }

    private static void assertAllExist(Stream<String> expressions) {
        List<String> selectors =
                expressions.flatMap(PrometheusIT::parts).distinct().toList();
        assertThat(selectors).isNotEmpty();
        eventually(softly -> softly.assertThat(selectors)
                .filteredOn(
                        selector -> prometheus.now("count(" + selector + ")").isEmpty())
                .isEmpty());
    }

    @Test
    void everyDashboardQueryReturnsNumbersWithTheLabelsOfItsLegend() {
        eventually(softly -> MonitoringFiles.panels().forEach(panel -> {
            for (JsonNode target : panel.required("targets")) {
                String query = withVariables(target.required("expr").asString());
                JsonNode result =
                        target.required("instant").asBoolean() ? prometheus.now(query) : prometheus.lastMinutes(query);
                String what = panel.required("title").asString() + ": " + query;

                softly.assertThat(result.size()).as(what).isPositive();
                for (JsonNode series : result) {
                    Stream<JsonNode> samples = series.has("value")
                            ? Stream.of(series.get("value"))
                            : series.required("values").valueStream();
                    softly.assertThat(samples.map(sample -> sample.get(1).asString()))
                            .as(what)
                            .doesNotContain("NaN", "+Inf", "-Inf");
                    IN_LEGEND
                            .matcher(target.required("legendFormat").asString())
                            .results()
                            .forEach(label -> softly.assertThat(
                                            series.required("metric").propertyNames())
                                    .as(what)
                                    .contains(label.group(1)));
                }
            }
        }));
    }

    @Test
    void thePanelsShowWhatTheTrafficDid() {
        List<String> titles = List.of(
                "Method calls",
                "Refusals by limit",
                "Sent on streams",
                "Streams ended",
                "Published",
                "Calls",
                "Client errors",
                "Requests by operation",
                "Invitations delivered",
                "Invitations by mail",
                "Reminders by mail",
                "Reminders fired",
                "Tries",
                "Subscriptions");

        eventually(softly -> softly.assertThat(MonitoringFiles.panels())
                .filteredOn(panel -> titles.contains(panel.required("title").asString()))
                .filteredOn(panel -> !prometheus
                        .lastMinutes(
                                "(" + withVariables(panel.at("/targets/0/expr").asString()) + ") > 0")
                        .isEmpty())
                .map(panel -> panel.required("title").asString())
                .hasSameElementsAs(titles));
    }

    @Test
    void everySeriesThatADashboardNamesExists() {
        assertAllExist(MonitoringFiles.readAll("dashboards").stream()
                .flatMap(dashboard -> Stream.concat(
                        dashboard.findValuesAsString("expr").stream(),
                        dashboard.findValuesAsString("query").stream())));
    }

    @Test
    void everySeriesThatARuleNamesExists() {
        assertAllExist(MonitoringFiles.rules().stream()
                .map(rule -> rule.required("expr").asString()));
    }

    @Test
    void everyRuleEvaluates() {
        eventually(softly -> softly.assertThat(prometheus.rules())
                .hasSameSizeAs(MonitoringFiles.rules())
                .allMatch(rule -> rule.required("health").asString().equals("ok")));
    }

    @Test
    void nothingIsReportedAsDownOrStuck() {
        eventually(softly -> softly.assertThat(prometheus
                        .now("ALERTS{alertname=~\".*(Absent|Down|Unreachable|Stuck|Behind|Overdue)\"}")
                        .toString())
                .isEqualTo("[]"));
    }

    @Test
    void trafficAddsNoSeries() {
        assertThat(ownSeries()).isNotEmpty().isEqualTo(seriesBeforeTraffic);
    }
}
