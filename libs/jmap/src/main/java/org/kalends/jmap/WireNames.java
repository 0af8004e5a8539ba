package org.kalends.jmap;

import java.util.Locale;
import java.util.regex.Pattern;

/** Spells an enum constant as JMAP does: NOT_FOUND is notFound. */
public final class WireNames {
    private static final Pattern WORD_START = Pattern.compile("_(.)");

    private WireNames() {}

    public static String of(Enum<?> constant) {
        return WORD_START
                .matcher(constant.name().toLowerCase(Locale.ROOT))
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }
}
