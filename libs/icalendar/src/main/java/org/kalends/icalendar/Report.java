package org.kalends.icalendar;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what the owner of a file should know about its conversion. */
final class Report {
    private static final int MAX_QUOTE = 80;

    private final Set<Repair> repairs = new LinkedHashSet<>();
    private final List<Problem> problems = new ArrayList<>();

    void repair(int line, String message) {
        repairs.add(new Repair(line, message));
    }

    void problem(Component component, String reason) {
        problems.add(new Problem(
                component.line(),
                component.text("UID").orElse(null),
                component.text("SUMMARY").orElse(null),
                reason));
    }

    void addAll(Report other) {
        repairs.addAll(other.repairs);
        problems.addAll(other.problems);
    }

    List<Repair> repairs() {
        return repairs.stream().sorted(Comparator.comparingInt(Repair::line)).toList();
    }

    List<Problem> problems() {
        return problems.stream().sorted(Comparator.comparingInt(Problem::line)).toList();
    }

    /** Text from the file, short enough for a message. */
    static String quote(String text) {
        boolean fits = text.codePointCount(0, text.length()) <= MAX_QUOTE;
        return '"' + (fits ? text : text.substring(0, text.offsetByCodePoints(0, MAX_QUOTE)) + "...") + '"';
    }
}
