package org.kalends.system.caldav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An iCalendar component as its unfolded lines, read without the server's parser. */
record Block(String name, List<Line> lines, List<Block> blocks) {
    private static final Pattern PARAMETER = Pattern.compile("\\G;([^=;:]*)=?((?:\"[^\"]*\"|[^\";:])*+)");

    /** Names are in upper case, and parameters without their quotes. */
    record Line(String text, String name, Map<String, String> parameters, String value) {
        static Line of(String text) {
            String name = text.split("[;:]", 2)[0];
            Map<String, String> parameters = new TreeMap<>();
            Matcher parameter = PARAMETER.matcher(text).region(name.length(), text.length());
            int end = name.length();
            while (parameter.find()) {
                parameters.merge(
                        upper(parameter.group(1)), parameter.group(2).replace("\"", ""), (a, b) -> a + "," + b);
                end = parameter.end();
            }
            return new Line(text, upper(name), parameters, text.substring(Math.min(end + 1, text.length())));
        }
    }

    /** The outermost components. A fold may be inside a character, so lines are joined before they are decoded. */
    static List<Block> parse(byte[] file) {
        byte[] unfolded =
                new String(file, ISO_8859_1).replaceAll("[\r\n]+[ \t]", "").getBytes(ISO_8859_1);
        Block root = new Block("", new ArrayList<>(), new ArrayList<>());
        Deque<Block> open = new ArrayDeque<>(List.of(root));
        new String(unfolded, UTF_8)
                .replaceFirst("^\uFEFF", "")
                .lines()
                .filter(text -> !text.isBlank())
                .map(Line::of)
                .forEach(line -> {
                    if (line.name().equals("BEGIN")) {
                        Block block = new Block(upper(line.value()), new ArrayList<>(), new ArrayList<>());
                        open.element().blocks().add(block);
                        open.push(block);
                    } else if (line.name().equals("END") && open.size() > 1) {
                        open.pop();
                    } else {
                        open.element().lines().add(line);
                    }
                });
        return root.blocks();
    }

    static String upper(String text) {
        return text.strip().toUpperCase(Locale.ROOT);
    }

    List<Line> all(String property) {
        return lines.stream().filter(line -> line.name().equals(property)).toList();
    }

    Optional<Line> first(String property) {
        return all(property).stream().filter(line -> !line.value().isBlank()).findFirst();
    }

    List<Block> inner(String component) {
        return blocks.stream().filter(block -> block.name().equals(component)).toList();
    }

    String text() {
        return "BEGIN:" + name + "\r\n"
                + lines.stream().map(line -> line.text() + "\r\n").collect(Collectors.joining())
                + blocks.stream().map(Block::text).collect(Collectors.joining())
                + "END:" + name + "\r\n";
    }
}
