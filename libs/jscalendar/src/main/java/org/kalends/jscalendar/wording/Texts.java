package org.kalends.jscalendar.wording;

import java.util.List;
import java.util.regex.Pattern;
import org.kalends.json.IJson;

/** Makes users' text fit where it is shown. */
public final class Texts {
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Z}]+");

    private Texts() {}

    /** On one line, and with an ellipsis where it is longer than this. */
    public static String line(String text, int maxLength) {
        return cut(BREAKS.matcher(text).replaceAll(" ").strip(), maxLength);
    }

    /** Keeps line breaks and tabs, and no other character that could not be shown or stored. */
    public static String paragraphs(String text) {
        return text.codePoints()
                .filter(c -> c == '\n' || c == '\t' || (!Character.isISOControl(c) && IJson.isAllowed(c)))
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString()
                .strip();
    }

    public static String cut(String text, int maxLength) {
        return text.codePointCount(0, text.length()) <= maxLength
                ? text
                : text.substring(0, text.offsetByCodePoints(0, maxLength - 1)) + "…";
    }

    /** As in "a, b and c". */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
