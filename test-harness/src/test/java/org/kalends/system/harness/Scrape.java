package org.kalends.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What one service answers Prometheus. */
public record Scrape(String text) {
    private static final Pattern SAMPLE = Pattern.compile("(?m)^(\\w+)\\{(.*)} (\\S+)$");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"([^\"]*)\"");

    public record Sample(String name, Map<String, String> labels, double value) {}

    public static Scrape of(URI managementUrl) {
        return new Scrape(Http.to(managementUrl.resolve("/actuator/prometheus"))
                .get()
                .expect(200)
                .text());
    }

    public List<Sample> samples() {
        Matcher lines = SAMPLE.matcher(text);
        return lines.results()
                .map(line -> new Sample(
                        line.group(1),
                        LABEL.matcher(line.group(2))
                                .results()
                                .collect(Collectors.toMap(label -> label.group(1), label -> label.group(2))),
                        Double.parseDouble(line.group(3).replace("Inf", "Infinity"))))
                .toList();
    }

    /** The series of that name that have all these label values. */
    public List<Sample> samples(String name, String... labelValues) {
        return samples().stream()
                .filter(sample ->
                        sample.name().equals(name) && sample.labels().values().containsAll(List.of(labelValues)))
                .toList();
    }

    /** Of exactly one series. */
    public double value(String name, String... labelValues) {
        List<Sample> found = samples(name, labelValues);
        assertThat(found).as("%s%s", name, List.of(labelValues)).hasSize(1);
        return found.get(0).value();
    }
}
