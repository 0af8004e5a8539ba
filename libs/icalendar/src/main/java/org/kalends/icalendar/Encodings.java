package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.json.IJson;

/** Works out how a file is encoded. RFC 5545 says UTF-8, but editors and old programs write much else. */
final class Encodings {
    static final char BYTE_ORDER_MARK = 0xFEFF;

    private static final char REPLACEMENT = 0xFFFD;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private Encodings() {}

    /** The file in an encoding of which ASCII is a subset, so that its lines can be found. */
    static byte[] narrow(byte[] file) {
        if (file.length < 4) {
            return file;
        }
        // A file starts with ASCII, after any mark, so its zero bytes give a wide encoding away.
        int head = ByteBuffer.wrap(file).getInt();
        if (head == 0xFFFE0000 || (head != 0 && (head & 0x00FFFFFF) == 0)) {
            return new String(file, Charset.forName("UTF-32LE")).getBytes(UTF_8);
        }
        if (head == 0x0000FEFF || (head != 0 && (head & 0xFFFFFF00) == 0)) {
            return new String(file, Charset.forName("UTF-32BE")).getBytes(UTF_8);
        }
        if (head >>> 16 == 0xFFFE || (head & 0x00FF00FF) == 0) {
            return fromUtf16(file, ByteOrder.LITTLE_ENDIAN);
        }
        if (head >>> 16 == 0xFEFF || (head & 0xFF00FF00) == 0) {
            return fromUtf16(file, ByteOrder.BIG_ENDIAN);
        }
        return file;
    }

    private static byte[] fromUtf16(byte[] file, ByteOrder order) {
        char[] text = new char[file.length / 2];
        ByteBuffer.wrap(file).order(order).asCharBuffer().get(text);
        // Carries the first half of a surrogate pair over a fold, to its second half.
        for (int i = 0; i + 1 < text.length; i++) {
            if (Character.isHighSurrogate(text[i]) && "\r\n \t".indexOf(text[i + 1]) >= 0) {
                char half = text[i];
                text[i] = text[i + 1];
                text[i + 1] = half;
            }
        }
        return new String(text).getBytes(UTF_8);
    }

    /** As UTF-8, if a CHARSET parameter names another encoding that they are valid in. */
    static byte[] recode(byte[] bytes, @Nullable List<String> charset) {
        if (charset == null) {
            return bytes;
        }
        try {
            return Charset.forName(String.join("", charset))
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .getBytes(UTF_8);
        } catch (CharacterCodingException | IllegalArgumentException unknownOrWrong) {
            return bytes;
        }
    }

    /** Each line is judged alone, because files are often pieced together from several sources. */
    static String decode(byte[] bytes, int line, Report report) {
        String text = new String(bytes, UTF_8);
        if (text.indexOf(REPLACEMENT) >= 0 && !Arrays.equals(text.getBytes(UTF_8), bytes)) {
            long broken = text.chars().filter(c -> c == REPLACEMENT).count();
            if (text.chars().filter(c -> c > 0x7F).count() > 2 * broken) {
                report.repair(line, "A stray byte in UTF-8 text was replaced");
            } else {
                report.repair(line, "Text that is not UTF-8 was read as Windows-1252");
                text = new String(bytes, WINDOWS_1252);
            }
        }
        if (isStorable(text)) {
            return text;
        }
        report.repair(line, "A NUL was removed, or a Unicode noncharacter replaced");
        StringBuilder storable = new StringBuilder();
        text.codePoints()
                .filter(c -> c != 0)
                .forEach(c -> storable.appendCodePoint(IJson.isAllowed(c) ? c : REPLACEMENT));
        return storable.toString();
    }

    static boolean isStorable(String text) {
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            if (c == 0 || !IJson.isAllowed(c)) {
                return false;
            }
            i += Character.charCount(c);
        }
        return true;
    }
}
