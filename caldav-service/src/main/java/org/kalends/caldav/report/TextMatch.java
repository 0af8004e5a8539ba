package org.kalends.caldav.report;

import static org.kalends.caldav.xml.Names.caldav;

import java.text.Normalizer;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.xml.Element;

/** A CALDAV:text-match (RFC 4791 section 9.7.5). */
final class TextMatch {
    private TextMatch() {}

    static Predicate<String> parse(Element match) {
        UnaryOperator<String> fold = switch (match.attribute("collation").orElse("default")) {
            case "i;octet" -> text -> text;
            case "default", "i;ascii-casemap" -> TextMatch::asciiLower;
            case "i;unicode-casemap" ->
                text -> Normalizer.normalize(text, Normalizer.Form.NFKD).toUpperCase(Locale.ROOT);
            default ->
                throw DavError.forbidden(
                        caldav("supported-collation"), "The collation is not one of supported-collation-set");
        };
        String wanted = fold.apply(match.text());
        boolean negate = match.attribute("negate-condition").orElse("no").equals("yes");
        return text -> fold.apply(text).contains(wanted) != negate;
    }

    private static String asciiLower(String text) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] = letters[i] >= 'A' && letters[i] <= 'Z' ? Character.toLowerCase(letters[i]) : letters[i];
        }
        return new String(letters);
    }
}
