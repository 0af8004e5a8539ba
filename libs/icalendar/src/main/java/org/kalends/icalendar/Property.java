package org.kalends.icalendar;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** One content line. Names are in upper case. Two properties are equal only if they are the same line of the file. */
final class Property {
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

    String name() {
        return name;
    }

    int line() {
        return line;
    }

    Map<String, List<String>> parameters() {
        return parameters;
    }

    /** A parameter that has one value, in which a comma is thus only a comma that should have been quoted. */
    Optional<String> parameter(String parameter) {
        return Optional.ofNullable(parameters.get(parameter))
                .map(values -> String.join(",", values).strip())
                .filter(text -> !text.isEmpty());
    }

    boolean has(String parameter, String expected) {
        return parameter(parameter).filter(expected::equalsIgnoreCase).isPresent();
    }

    boolean isDerived() {
        return has("DERIVED", "TRUE");
    }

    /** The value as written. */
    String value() {
        return value;
    }

    /** The value as a case-insensitive word, in upper case. */
    String token() {
        return value.strip().toUpperCase(Locale.ROOT);
    }

    /** The value as one TEXT (RFC 5545 section 3.3.11). */
    String text() {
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
