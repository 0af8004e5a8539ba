package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits a content line into name, parameters and value. ical4j's parser cannot do this job: it takes the second of two
 * quoted parameter values for the property's value, and reads a backslash in a quoted one as a Java escape.
 */
final class PropertyParser {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]*+[ \t]*+(?=[;:])");
    /** Exchange and others leave out the quotes round a zone such as (UTC+01:00) Amsterdam. */
    private static final Pattern BARE_TZID = Pattern.compile(
            "([^:\"=]{0,200}+:(?!\\d{4}-?\\d\\d-?\\d\\d).{0,200}?)(?=(?:;VALUE=[A-Z-]++)?:\\d{8}T\\d{6})");

    private static final Set<String> TIMES = Set.of("DTSTART", "DTEND", "DUE", "RECURRENCE-ID", "EXDATE", "RDATE");
    private static final Pattern CARET = Pattern.compile("\\^[n^']");

    private final String text;
    private int position;

    private PropertyParser(String text, int position) {
        this.text = text;
        this.position = position;
    }

    /** Empty if the line has no name or no value. */
    static Optional<Property> parse(String text, int line, Report report) {
        Matcher name = NAME.matcher(text);
        if (!name.lookingAt()) {
            return Optional.empty();
        }
        PropertyParser parser = new PropertyParser(text, name.end());
        String property = upper(name.group());
        Map<String, List<String>> parameters = parser.parameters(TIMES.contains(property));
        if (!parser.skip(':')) {
            return Optional.empty();
        }
        String value = text.substring(parser.position);
        if (parameters.getOrDefault("ENCODING", List.of()).stream().anyMatch("QUOTED-PRINTABLE"::equalsIgnoreCase)) {
            parameters.remove("ENCODING");
            byte[] bytes = Encodings.recode(unquote(value), parameters.remove("CHARSET"));
            value = Encodings.decode(bytes, line, report).replaceAll("\r\n?|\n", "\\\\n");
        }
        return Optional.of(new Property(property, compact(parameters), value, line));
    }

    /** Nearly every time in a file has one parameter, for which a map that keeps order is ten times too large. */
    private static Map<String, List<String>> compact(Map<String, List<String>> parameters) {
        if (parameters.size() != 1) {
            return parameters;
        }
        Map.Entry<String, List<String>> only = parameters.entrySet().iterator().next();
        return Map.of(only.getKey(), List.copyOf(only.getValue()));
    }

    private Map<String, List<String>> parameters(boolean ofTime) {
        if (!at(';')) {
            return Map.of();
        }
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        while (skip(';')) {
            String name = upper(until("=;:"));
            if (skip('=')) {
                List<String> values = parameters.computeIfAbsent(name, _name -> new ArrayList<>(1));
                do {
                    values.add(decodeCarets(ofTime && name.equals("TZID") ? tzid() : parameterValue()));
                } while (skip(','));
            } else if (name.equals("QUOTED-PRINTABLE")) {
                parameters.put("ENCODING", new ArrayList<>(List.of(name)));
            } else if (!name.isEmpty()) {
                parameters.computeIfAbsent(name, _name -> new ArrayList<>(List.of("")));
            }
        }
        return parameters;
    }

    private String tzid() {
        Matcher bare = BARE_TZID.matcher(text).region(position, text.length());
        if (!bare.lookingAt()) {
            return parameterValue();
        }
        position = bare.end();
        return bare.group(1).replace("\\", "");
    }

    private String parameterValue() {
        int close = at('"') ? text.indexOf('"', position + 1) : -1;
        if (close < 0) {
            return until(",;:");
        }
        String quoted = text.substring(position + 1, close);
        position = close + 1;
        // Some programs leave quotes inside a quoted name.
        String rest = until(",;:");
        return rest.endsWith("\"") ? quoted + '"' + rest.substring(0, rest.length() - 1) : quoted + rest;
    }

    /** Reads up to one of these characters. Apple and others escape a comma or semicolon here as they would in text. */
    private String until(String stops) {
        StringBuilder read = new StringBuilder();
        while (position < text.length() && stops.indexOf(text.charAt(position)) < 0) {
            if (text.startsWith("\\,", position) || text.startsWith("\\;", position)) {
                position++;
            }
            read.append(text.charAt(position++));
        }
        return read.toString();
    }

    private boolean at(char expected) {
        return position < text.length() && text.charAt(position) == expected;
    }

    private boolean skip(char expected) {
        boolean found = at(expected);
        position += found ? 1 : 0;
        return found;
    }

    /** RFC 6868. */
    private static String decodeCarets(String value) {
        if (value.indexOf('^') < 0) {
            return value;
        }
        return CARET.matcher(value).replaceAll(escape -> switch (escape.group().charAt(1)) {
            case 'n' -> "\n";
            case '^' -> "^";
            default -> "\"";
        });
    }

    private static byte[] unquote(String quotedPrintable) {
        byte[] in = quotedPrintable.getBytes(UTF_8);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < in.length; i++) {
            if (in[i] == '='
                    && i + 2 < in.length
                    && HexFormat.isHexDigit(in[i + 1])
                    && HexFormat.isHexDigit(in[i + 2])) {
                out.write(HexFormat.fromHexDigit(in[i + 1]) * 16 + HexFormat.fromHexDigit(in[i + 2]));
                i += 2;
            } else {
                out.write(in[i]);
            }
        }
        return out.toByteArray();
    }

    private static String upper(String name) {
        // A file repeats a few names many times over.
        return name.strip().toUpperCase(Locale.ROOT).intern();
    }
}
