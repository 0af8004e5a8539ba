package org.kalends.icalendar;

import org.kalends.json.IJson;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;

/** Puts values into the forms that a content line can hold. */
final class Escapes {
    private static final char DELETE = 0x7F;

    private Escapes() {}

    /** A TEXT value (RFC 5545 section 3.3.11). */
    static String text(String text) {
        return lineFeeds(text)
                .replace("\\", "\\\\")
                .replace(";", "\\;")
                .replace(",", "\\,")
                .replace("\n", "\\n");
    }

    static String json(JsonNode value) {
        return text(Json.text(value).replace(String.valueOf(DELETE), "\\u007f"));
    }

    /** A parameter value (RFC 6868), in quotes where it needs them. */
    static String parameter(String value, boolean alwaysQuoted) {
        String encoded = printable(
                lineFeeds(value).replace("^", "^^").replace("\n", "^n").replace("\"", "^'"));
        // Some parsers would take a last backslash as an escape of the closing quote, and read on into the next value.
        int end = encoded.length();
        while (end > 0 && encoded.charAt(end - 1) == '\\') {
            end--;
        }
        boolean quoted = alwaysQuoted || encoded.chars().anyMatch(c -> ",;:\\".indexOf(c) >= 0);
        return quoted ? '"' + encoded.substring(0, end) + '"' : encoded;
    }

    /** A UID that would not be read back as it is could be taken for another, so one is derived from it. */
    static String uid(String uid) {
        return printable(uid).strip().equals(uid) ? uid : Keys.derive(uid);
    }

    /** Without what no content line may hold: control characters other than the tab, and what is no character. */
    static String printable(String text) {
        if (text.codePoints().allMatch(Escapes::isPrintable)) {
            return text;
        }
        StringBuilder printable = new StringBuilder();
        text.codePoints().filter(Escapes::isPrintable).forEach(printable::appendCodePoint);
        return printable.toString();
    }

    private static boolean isPrintable(int c) {
        return c == '\t' || (c >= ' ' && c != DELETE && IJson.isAllowed(c));
    }

    /** A date or time of JSON in the basic format of iCalendar. */
    static String time(String extended) {
        return extended.replace("-", "").replace(":", "");
    }

    private static String lineFeeds(String text) {
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }
}
