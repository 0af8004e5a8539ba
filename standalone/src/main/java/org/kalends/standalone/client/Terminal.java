package org.kalends.standalone.client;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Prints other people's text, which must not be able to steer the terminal or forge a line. */
final class Terminal {
    private static final Pattern BREAKS = Pattern.compile("[\\t\\v]+");
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");

    /** A longer cell is printed whole, but does not push its column out for every row. */
    private static final int MAX_COLUMN_WIDTH = 48;

    private Terminal() {}

    static String harmless(String text) {
        return CONTROLS.matcher(BREAKS.matcher(text).replaceAll(" ")).replaceAll("\uFFFD");
    }

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static void printTable(PrintWriter out, List<String> headings, List<List<String>> rows) {
        List<List<String>> table = Stream.concat(Stream.of(headings), rows.stream())
                .map(row -> row.stream().map(Terminal::harmless).toList())
                .toList();
        int[] widths = new int[headings.size()];
        Arrays.setAll(
                widths,
                column -> table.stream()
                        .mapToInt(row -> width(row.get(column)))
                        .filter(width -> width <= MAX_COLUMN_WIDTH)
                        .max()
                        .orElse(0));
        for (List<String> row : table) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                line.append(row.get(column))
                        .append(" ".repeat(Math.max(0, widths[column] - width(row.get(column))) + 2));
            }
            out.println(line.toString().stripTrailing());
        }
    }

    private static int width(String text) {
        return text.codePoints().map(Terminal::width).sum();
    }

    private static int width(int codePoint) {
        if (codePoint < 0x80) {
            return 1;
        }
        int type = UCharacter.getType(codePoint);
        if (type == UCharacter.NON_SPACING_MARK || type == UCharacter.FORMAT) {
            return 0;
        }
        int eastAsian = UCharacter.getIntPropertyValue(codePoint, UProperty.EAST_ASIAN_WIDTH);
        return eastAsian == UCharacter.EastAsianWidth.WIDE || eastAsian == UCharacter.EastAsianWidth.FULLWIDTH ? 2 : 1;
    }
}
