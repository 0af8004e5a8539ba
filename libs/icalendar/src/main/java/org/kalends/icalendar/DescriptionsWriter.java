package org.kalends.icalendar;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The way back for {@link Descriptions}. */
final class DescriptionsWriter {
    private static final Pattern BREAK = Pattern.compile("(?i)<br\\b[^<>]*+>|</(?:p|div|li|tr|h[1-6])>");
    private static final Pattern TAG = Pattern.compile("<[^<>]*+>");

    private DescriptionsWriter() {}

    static void write(Source source) {
        source.addText("SUMMARY", "title").with("LANGUAGE", source.string("locale"));
        shared(source);
        source.addInteger("SEQUENCE", "sequence");
        source.addInteger("PRIORITY", "priority");
        source.add("TRANSP", Source.wordFor(source.string("freeBusyStatus"), Descriptions.FREE_BUSY), "freeBusyStatus");
        if (!source.string("privacy").isEmpty()) {
            String known = Source.wordFor(source.string("privacy"), Descriptions.PRIVACY);
            source.add("CLASS", known.isEmpty() ? "PRIVATE" : known, "privacy");
        }
        relations(source, UnaryOperator.identity());
    }

    /** Those that a calendar has too. */
    static void shared(Source source) {
        description(source);
        source.addTimestamp("CREATED", "created");
        source.addText("COLOR", "color");
        textSet(source, "CATEGORIES", "keywords");
        source.get("categories").propertyNames().forEach(uri -> source.add("CONCEPT", uri, "categories", uri));
    }

    static void description(Source source) {
        String type = source.string("descriptionContentType");
        if (type.isEmpty() || JCal.lower(type).startsWith("text/plain")) {
            source.addText("DESCRIPTION", "description");
            return;
        }
        source.addText("STYLED-DESCRIPTION", "description")
                .with("VALUE", "TEXT")
                .with("FMTTYPE", type);
        // Few programs show a styled description.
        String text = source.string("description");
        source.add("DESCRIPTION", Escapes.text(JCal.lower(type).startsWith("text/html") ? plain(text) : text))
                .with("DERIVED", "TRUE");
    }

    private static String plain(String html) {
        return TAG.matcher(BREAK.matcher(html).replaceAll("\n"))
                .replaceAll("")
                .replace("&nbsp;", " ")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&#39;", "'")
                .replace("&amp;", "&")
                .strip();
    }

    static void textSet(Source source, String name, String member) {
        List<String> texts = source.get(member).propertyNames().stream()
                .filter(text -> !text.isBlank())
                .toList();
        if (!texts.isEmpty()) {
            source.add(name, texts.stream().map(Escapes::text).collect(Collectors.joining(",")), member, texts.get(0));
        }
    }

    /** @param uids gives the UID of the related object from its key, or nothing if it has none */
    static void relations(Source source, UnaryOperator<String> uids) {
        // RELTYPE has one value.
        source.get("relatedTo")
                .forEachEntry((key, relation) -> source.add(
                                "RELATED-TO", Escapes.text(uids.apply(key)), "relatedTo", key)
                        .with(
                                "RELTYPE",
                                Source.words(relation.path("relation")).stream()
                                        .limit(1)
                                        .toList()));
    }
}
