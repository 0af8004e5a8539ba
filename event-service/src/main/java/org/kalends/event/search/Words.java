package org.kalends.event.search;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.Normalizer2;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Splits text into the words that search compares. Stored terms come from here, so a change needs a migration. */
final class Words {
    private static final Normalizer2 CASE_FOLD = Normalizer2.getNFKCCasefoldInstance();
    private static final Normalizer2 DECOMPOSE = Normalizer2.getNFDInstance();
    private static final Normalizer2 COMPOSE = Normalizer2.getNFCInstance();

    /** Accents, the optional vowel points of Hebrew and Arabic, and Arabic's stretching stroke. */
    private static final Pattern ACCENTS =
            Pattern.compile("[\\p{Mn}&&[\\u0300-\\u036f\\u0591-\\u05c7\\u064b-\\u0670]]|\\u0640");

    /** Letters that people type as plain ones, and that Unicode does not decompose. */
    private static final Map<String, String> PLAIN_LETTERS =
            Map.of("ı", "i", "ł", "l", "ø", "o", "đ", "d", "ħ", "h", "æ", "ae", "œ", "oe");

    private Words() {}

    /** Without case, accents or width. */
    static String fold(String text) {
        if (text.chars().allMatch(c -> c < 128)) {
            return text.toLowerCase(Locale.ROOT);
        }
        String bare =
                ACCENTS.matcher(DECOMPOSE.normalize(CASE_FOLD.normalize(text))).replaceAll("");
        for (Map.Entry<String, String> letter : PLAIN_LETTERS.entrySet()) {
            bare = bare.replace(letter.getKey(), letter.getValue());
        }
        return COMPOSE.normalize(bare);
    }

    /** In scripts that are written without spaces each character is a word, so that any run of them can be found. */
    static List<String> of(String folded) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < folded.length(); ) {
            int c = folded.codePointAt(i);
            int next = i + Character.charCount(c);
            boolean alone = standsAlone(c);
            if (alone || !joins(c)) {
                addIfAny(words, folded.substring(start, i));
                addIfAny(words, alone ? folded.substring(i, next) : "");
                start = next;
            }
            i = next;
        }
        addIfAny(words, folded.substring(start));
        return words;
    }

    private static void addIfAny(List<String> words, String word) {
        if (!word.isEmpty()) {
            words.add(word);
        }
    }

    private static boolean joins(int c) {
        int type = UCharacter.getType(c);
        return UCharacter.isLetterOrDigit(c)
                || type == UCharacter.NON_SPACING_MARK
                || type == UCharacter.COMBINING_SPACING_MARK;
    }

    private static boolean standsAlone(int c) {
        if (c < 128) {
            return false;
        }
        int lineBreak = UCharacter.getIntPropertyValue(c, UProperty.LINE_BREAK);
        boolean unspaced = lineBreak == UCharacter.LineBreak.IDEOGRAPHIC
                || lineBreak == UCharacter.LineBreak.CONDITIONAL_JAPANESE_STARTER
                || lineBreak == UCharacter.LineBreak.COMPLEX_CONTEXT
                || lineBreak == UCharacter.LineBreak.H2
                || lineBreak == UCharacter.LineBreak.H3;
        return (unspaced && joins(c)) || UCharacter.getType(c) == UCharacter.OTHER_SYMBOL;
    }
}
