package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Programs repeat some properties in extensions of their own, and then trust those more. Such a line was kept as it
 * came, so it is left out once the object says something else, or it would undo that edit.
 */
final class Outdated {
    private static final String HTML_URL = "data:text/html,";
    private static final Pattern BODY = Pattern.compile("(?i)<body\\b");
    private static final Pattern NUMBERED = Pattern.compile("&#(\\d{1,5});");

    /** Tags and entities, and the links that Outlook puts in angle brackets in plain text. */
    private static final Pattern NOT_WORDS = Pattern.compile("<[^<>]*+>|&\\w{1,8};|[^\\p{L}\\p{N}]");

    private Outdated() {}

    static void remove(Component component, Source source) {
        component.properties().removeIf(kept -> contradicts(kept, source));
        // Thunderbird's formatted description.
        for (Property description : component.all("DESCRIPTION")) {
            description
                    .parameter("ALTREP")
                    .filter(url -> url.startsWith(HTML_URL) && !isDescription(content(url), source))
                    .ifPresent(url -> description.parameters().remove("ALTREP"));
        }
    }

    private static boolean contradicts(Property kept, Source source) {
        return switch (kept.name()) {
            case Times.OUTLOOK_ALL_DAY ->
                kept.token().equals("TRUE") != source.get("showWithoutTime").booleanValue(false);
            case "X-MICROSOFT-CDO-BUSYSTATUS" ->
                kept.token().equals("FREE") != source.string("freeBusyStatus").equals("free");
            case "X-ALT-DESC" -> !isDescription(kept.text(), source);
            case "X-APPLE-STRUCTURED-LOCATION" -> {
                String title = words(kept.parameter("X-TITLE").orElse("").replace("\\n", ""));
                yield source.get("locations")
                        .valueStream()
                        .noneMatch(location ->
                                words(Source.text(location.path("name"))).contains(title));
            }
            default -> false;
        };
    }

    /** Where there is no description, the HTML may be the only one that the event ever had. */
    private static boolean isDescription(String html, Source source) {
        Matcher body = BODY.matcher(html);
        String text = NUMBERED.matcher(body.find() ? html.substring(body.start()) : html)
                .replaceAll(entity -> Character.isLetterOrDigit(Integer.parseInt(entity.group(1)))
                        ? Character.toString(Integer.parseInt(entity.group(1)))
                        : "");
        String description = source.string("description");
        return description.isBlank() || words(text).equals(words(description));
    }

    private static String content(String url) {
        try {
            return URLDecoder.decode(url.substring(HTML_URL.length()), UTF_8);
        } catch (IllegalArgumentException malformed) {
            return "";
        }
    }

    private static String words(String text) {
        return NOT_WORDS.matcher(text).replaceAll("");
    }
}
