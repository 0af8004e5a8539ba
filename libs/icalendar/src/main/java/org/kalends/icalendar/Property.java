package org.kalends.icalendar;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.Zone;

/** One content line. Names are in upper case. Two properties are equal only if they are the same line of the file. */
public final class Property {
    private final String name;
    private final Map<String, List<String>> parameters;
    private final String value;
    private final int line;

    Property(String name, Map<String, List<String>> parameters, String value, int line) {
        this.name = name;
        this.parameters = parameters;
        this.value = value;
        this.line = line;
    }

    public String name() {
        return name;
    }

    int line() {
        return line;
    }

    Map<String, List<String>> parameters() {
        return parameters;
    }

    /** A parameter that has one value, in which a comma is thus only a comma that should have been quoted. */
    public Optional<String> parameter(String parameter) {
        return Optional.ofNullable(parameters.get(parameter))
                .map(values -> String.join(",", values).strip())
                .filter(text -> !text.isEmpty());
    }

    /** @param value as it is to stand in the file */
    public static Property of(String name, String value) {
        return new Property(name, Map.of(), value, 0);
    }

    /** A copy with one parameter set or, for null, removed. */
    public Property with(String parameter, @Nullable String text) {
        Map<String, List<String>> copy = new LinkedHashMap<>(parameters);
        copy.compute(parameter, (unused, old) -> text == null ? null : List.of(text));
        return new Property(name, copy, value, line);
    }

    public Property withValue(String other) {
        return new Property(name, parameters, other, line);
    }

    /** The value as a DATE or DATE-TIME, whose TZID must be an IANA name to count. */
    public Optional<Instant> instant(Zone floating) {
        return DateValue.of(this)
                .map(time -> time.form() == DateValue.Form.UTC
                        ? Zone.UTC.toInstant(time.local())
                        : parameter("TZID").flatMap(Zone::of).orElse(floating).toInstant(time.local()));
    }

    boolean has(String parameter, String expected) {
        return parameter(parameter).filter(expected::equalsIgnoreCase).isPresent();
    }

    boolean isDerived() {
        return has("DERIVED", "TRUE");
    }

    /** The value as written. */
    public String value() {
        return value;
    }

    /** The value as a case-insensitive word, in upper case. */
    public String token() {
        return value.strip().toUpperCase(Locale.ROOT);
    }

    /** The value as one TEXT (RFC 5545 section 3.3.11). */
    public String text() {
        return value.indexOf('\\') < 0 ? value : unescape(false).get(0);
    }

    /** The value as a list of TEXT. */
    List<String> texts() {
        return unescape(true);
    }

    private List<String> unescape(boolean list) {
        List<String> texts = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c == '\\' && i + 1 < value.length() && "nN\\,;:\"".indexOf(value.charAt(i + 1)) >= 0) {
                char escaped = value.charAt(++i);
                text.append(escaped == 'n' || escaped == 'N' ? '\n' : escaped);
            } else if (c == ',' && list) {
                texts.add(text.toString());
                text.setLength(0);
            } else {
                text.append(c);
            }
        }
        texts.add(text.toString());
        return texts;
    }

    @Override
    public String toString() {
        return name + parameters + ':' + value;
    }
}
