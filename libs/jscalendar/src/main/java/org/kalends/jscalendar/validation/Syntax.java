package org.kalends.jscalendar.validation;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The grammars that JSCalendar borrows from other texts. Every repetition is possessive, so long input is safe. */
public final class Syntax {
    private static final String PLAIN = "A-Za-z0-9\\-._~!$&'()*+,;=%";
    private static final Pattern URI_FORM = Pattern.compile("[A-Za-z][A-Za-z0-9+.\\-]*+:"
            + "(?://(?:[" + PLAIN + ":]*+@)?(?:\\[[" + PLAIN + ":]++]|[" + PLAIN + "]*+)(?::[0-9]*+)?(?![^/?#])|(?!//))"
            + "[" + PLAIN + ":@/?]*+(?:#[" + PLAIN + ":@/?]*+)?");
    private static final Pattern BAD_ESCAPE = Pattern.compile("%(?![0-9A-Fa-f]{2})");

    // RFC 6532 extends RFC 5322 to all of Unicode.
    private static final String WIDE = "\\x{A0}-\\x{10FFFF}";
    private static final String ATOM = "[A-Za-z0-9!#$%&'*+/=?^_`{|}~\\-" + WIDE + "]++";
    private static final String DOT_ATOM = ATOM + "(?:\\." + ATOM + ")*+";
    private static final String QUOTED = "\"(?:[\\t !#-\\[\\]-~" + WIDE + "]|\\\\[\\t -~])*+\"";
    private static final Pattern ADDR_SPEC =
            Pattern.compile("(?:" + DOT_ATOM + "|" + QUOTED + ")@(?:" + DOT_ATOM + "|\\[[!-Z^-~]*+])");

    private static final String MEDIA_NAME = "[A-Za-z0-9][A-Za-z0-9!#$&^_.+\\-]{0,126}+";
    private static final String TOKEN = "[A-Za-z0-9!#$%&'*+.^_`{|}~\\-]++";
    private static final Pattern PARAMETER =
            Pattern.compile("[ \\t]*+;[ \\t]*+(?:(" + TOKEN + ")=(" + TOKEN + "|" + QUOTED + "))?");
    private static final Pattern MEDIA_TYPE =
            Pattern.compile(MEDIA_NAME + "/" + MEDIA_NAME + "(?:" + PARAMETER.pattern() + ")*+");

    private static final String NUMBER = "[0-9]++(?:\\.[0-9]++)?";
    private static final Pattern GEO = Pattern.compile("(?i)geo:-?(" + NUMBER + "),-?(" + NUMBER + ")(?:,-?" + NUMBER
            + ")?" + "((?:;[a-z0-9\\-]++(?:=[a-z0-9\\[\\]:&+$\\-_.!~*'()%]++)?)*+)");

    private static final Pattern LANGUAGE_TAG = Pattern.compile("(?i)"
            + "(?:[a-z]{2,3}(?:-[a-z]{3}\\b){0,3}|[a-z]{4,8})(?:-[a-z]{4}\\b)?(?:-(?:[a-z]{2}|[0-9]{3})\\b)?"
            + "(?:-(?:[a-z0-9]{5,8}|[0-9][a-z0-9]{3})\\b)*+(?:-[0-9a-wyz](?:-[a-z0-9]{2,8}+)++)*+"
            + "(?:-x(?:-[a-z0-9]{1,8}+)++)?|x(?:-[a-z0-9]{1,8}+)++"
            + "|i-[a-z]{3,8}|en-gb-oed|sgn-(?:be-fr|be-nl|ch-de)");

    private static final String NON_ASCII = "\\x{80}-\\x{10FFFF}";
    private static final String ALNUM = "[A-Za-z0-9" + NON_ASCII + "]++";
    private static final Pattern VENDOR =
            Pattern.compile(ALNUM + "(?:(?:\\.|-++)" + ALNUM + ")*+:[\\t !#-.0-}" + NON_ASCII + "]++");
    private static final Pattern REGISTERED_NAME = Pattern.compile("[a-z0-9@][A-Za-z0-9@]*+");
    private static final Pattern LINK_RELATION = Pattern.compile("[A-Za-z][A-Za-z0-9._\\-]*+");

    private Syntax() {}

    /** A URI of RFC 3986: it has a scheme, and whatever is not ASCII is percent-encoded. */
    public static boolean isUri(String text) {
        return URI_FORM.matcher(text).matches() && !BAD_ESCAPE.matcher(text).find();
    }

    /** An addr-spec of RFC 5322, without comments or folding. */
    public static boolean isAddrSpec(String text) {
        return ADDR_SPEC.matcher(text).matches();
    }

    /** A media type of RFC 6838, with any parameters. */
    public static boolean isMediaType(String text) {
        return MEDIA_TYPE.matcher(text).matches();
    }

    /** A subtype of text whose charset, if it names one, is UTF-8. */
    public static boolean isTextMediaType(String text) {
        return isMediaType(text)
                && text.regionMatches(true, 0, "text/", 0, 5)
                && PARAMETER
                        .matcher(text)
                        .results()
                        .filter(parameter -> "charset".equalsIgnoreCase(parameter.group(1)))
                        .allMatch(charset -> charset.group(2).replace("\"", "").equalsIgnoreCase("utf-8"));
    }

    /** A geo: URI of RFC 5870. */
    public static boolean isGeoUri(String text) {
        Matcher geo = GEO.matcher(text);
        if (!geo.matches() || BAD_ESCAPE.matcher(text).find()) {
            return false;
        }
        String parameters = geo.group(3).toLowerCase(Locale.ROOT);
        boolean otherSystem = parameters.startsWith(";crs=") && !parameters.startsWith(";crs=wgs84");
        return otherSystem || (Double.parseDouble(geo.group(1)) <= 90 && Double.parseDouble(geo.group(2)) <= 180);
    }

    /** A well-formed language tag of RFC 5646. */
    public static boolean isLanguageTag(String text) {
        return LANGUAGE_TAG.matcher(text).matches();
    }

    /** A link relation type of RFC 8288: a registered name or a URI. */
    public static boolean isLinkRelation(String text) {
        return LINK_RELATION.matcher(text).matches() || isUri(text);
    }

    /** JSCalendar's v-extension, as in {@code example.com:foo}. */
    public static boolean isVendorExtension(String text) {
        return VENDOR.matcher(text).matches();
    }

    static boolean isPropertyName(String text) {
        return REGISTERED_NAME.matcher(text).matches() || isVendorExtension(text);
    }
}
