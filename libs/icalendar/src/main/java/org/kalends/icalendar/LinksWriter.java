package org.kalends.icalendar;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The way back for {@link Links}. */
final class LinksWriter {
    private static final Pattern INLINE = Pattern.compile("data:([^;,]++);base64,([A-Za-z0-9+/]++={0,2})");

    private LinksWriter() {}

    static void write(Source source) {
        source.get("links").forEachEntry((key, link) -> {
            String rel = Source.text(link.path("rel"));
            // LINK must have a relation, and few programs show it.
            String name = switch (rel) {
                case "enclosure", "" -> "ATTACH";
                case "icon" -> "IMAGE";
                case "describedby" -> source.has("URL") ? "LINK" : "URL";
                default -> "LINK";
            };
            boolean file = name.equals("ATTACH") || name.equals("IMAGE");
            String href = Source.text(link.path("href"));
            Matcher data = INLINE.matcher(href);
            boolean inline = file && data.matches();
            String value = inline ? data.group(2) : href;
            Line line = source.add(name, value, "links", key, "href");
            if (inline) {
                line.with("ENCODING", "BASE64").with("VALUE", "BINARY").with("FMTTYPE", data.group(1));
            } else if (name.equals("IMAGE") || name.equals("LINK")) {
                line.with("VALUE", "URI");
            }
            source.identify(line, key, value)
                    .with("LINKREL", name.equals("LINK") ? rel : "")
                    .with("FMTTYPE", Source.text(link.path("contentType")))
                    .with("SIZE", Source.integer(link.path("size")))
                    .with("DISPLAY", Source.words(link.path("display")))
                    .with(file ? "FILENAME" : "LABEL", Source.text(link.path("title")));
        });
    }
}
