package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a file into unfolded lines (RFC 5545 section 3.1). It works on bytes, as a fold may split a character. */
final class ContentLines {
    private static final Pattern QUOTED_PRINTABLE = Pattern.compile("(?i)[^:\"]*;(?:ENCODING=)?QUOTED-PRINTABLE[;:]");

    private static final Pattern BEGIN = Pattern.compile("(?i)\\W*+BEGIN:[A-Z-]++\\s*+");
    private static final Pattern INDENTED_PROPERTY = Pattern.compile("[ \t]++[A-Z][A-Z0-9-]*+[;:]");
    private static final int MAX_HEAD = 100;

    private final byte[] file;
    private final Report report;
    private final ByteArrayOutputStream unfolded = new ByteArrayOutputStream();
    private int position;
    private int lineAtPosition = 1;
    private int line;
    private boolean indented;

    ContentLines(byte[] file, Report report) {
        this.file = Encodings.narrow(file);
        this.report = report;
    }

    /** The number of the line on which the latest content line began. */
    int line() {
        return line;
    }

    /** The next content line that is not blank, or null at the end of the file. */
    @Nullable
    String next() {
        skipLineEnds();
        while (position < file.length) {
            line = lineAtPosition;
            String text = Encodings.decode(unfold(), line, report);
            text = (!text.isEmpty() && text.charAt(0) == Encodings.BYTE_ORDER_MARK ? text.substring(1) : text)
                    .stripLeading();
            if (!text.isEmpty()) {
                return text;
            }
        }
        return null;
    }

    private byte[] unfold() {
        unfolded.reset();
        int first = position;
        Boolean quotedPrintable = null;
        while (true) {
            int start = position;
            while (position < file.length && !isLineEnd(file[position])) {
                position++;
            }
            boolean softBreak = position > start && file[position - 1] == '=';
            if (softBreak && quotedPrintable == null) {
                quotedPrintable = QUOTED_PRINTABLE
                        .matcher(new String(file, first, position - first, ISO_8859_1))
                        .lookingAt();
            }
            softBreak &= Boolean.TRUE.equals(quotedPrintable);
            unfolded.write(file, start, position - start - (softBreak ? 1 : 0));
            int lastLine = lineAtPosition;
            skipLineEnds();
            if (position < file.length && (file[position] == ' ' || file[position] == '\t')) {
                if (isIndentation()) {
                    return unfolded.toByteArray();
                }
                position++;
            } else if (!softBreak || lineAtPosition != lastLine + 1) {
                return unfolded.toByteArray();
            }
        }
    }

    /** No property can continue a BEGIN line, so a file in which one seems to has been indented, as in a template. */
    private boolean isIndentation() {
        boolean possible = indented
                || (unfolded.size() < MAX_HEAD
                        && BEGIN.matcher(unfolded.toString(ISO_8859_1)).matches());
        if (!possible
                || !INDENTED_PROPERTY
                        .matcher(new String(file, position, Math.min(MAX_HEAD, file.length - position), ISO_8859_1))
                        .lookingAt()) {
            return false;
        }
        if (!indented) {
            indented = true;
            report.repair(lineAtPosition, "From here on, an indented property was read as a line of its own");
        }
        return true;
    }

    private void skipLineEnds() {
        for (; position < file.length && isLineEnd(file[position]); position++) {
            if (file[position] == '\n' || position + 1 == file.length || file[position + 1] != '\n') {
                lineAtPosition++;
            }
        }
    }

    private static boolean isLineEnd(byte b) {
        return b == '\r' || b == '\n';
    }
}
