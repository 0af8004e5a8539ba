package org.kalends.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.kalends.benchmarks.micro.Recurrence;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "micro", description = "With JMH: recurrence against lib-recur, and the conversion of iCalendar.")
final class Micro implements Callable<Integer> {
    @Option(names = "--iterations", description = "Of half a second each, after as many to warm up.")
    private int iterations = 4;

    @Option(
            names = "--rule",
            description = "Only these recurrence rules, which must have 2027-03-01T09:00:00 among their dates.")
    private List<String> rules = new ArrayList<>();

    @Override
    public Integer call() throws RunnerException {
        ChainedOptionsBuilder options = rules.isEmpty()
                ? new OptionsBuilder().include(Pattern.quote(Recurrence.class.getPackageName()))
                : new OptionsBuilder()
                        .include(Pattern.quote(Recurrence.class.getName()))
                        .param("rule", rules.toArray(String[]::new));
        Collection<RunResult> results = new Runner(options.mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.MICROSECONDS)
                        .forks(1)
                        .warmupIterations(iterations)
                        .warmupTime(TimeValue.milliseconds(500))
                        .measurementIterations(iterations)
                        .measurementTime(TimeValue.milliseconds(500))
                        .shouldFailOnError(true)
                        .build())
                .run();
        Map<String, Double> theirs = scores(results, ".libRecur");
        boolean isMet = !theirs.isEmpty();
        for (Map.Entry<String, Double> ours : scores(results, ".kalends").entrySet()) {
            double ratio = requireNonNull(theirs.get(ours.getKey())) / ours.getValue();
            System.out.println(Benchmarks.format("%s: %.1f times as fast as lib-recur", ours.getKey(), ratio));
            isMet &= ratio >= 1;
        }
        return Benchmarks.verdict("at least as fast as lib-recur", isMet);
    }

    private static Map<String, Double> scores(Collection<RunResult> results, String method) {
        return new TreeMap<>(results.stream()
                .filter(result -> result.getParams().getBenchmark().endsWith(method))
                .collect(Collectors.toMap(
                        result -> result.getParams().getParam("rule") + " "
                                + result.getParams().getParam("period"),
                        result -> result.getPrimaryResult().getScore())));
    }
}
