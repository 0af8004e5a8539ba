package org.kalends.icalendar;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** ATTACH, IMAGE, URL and LINK. */
final class Links {
    private static final String LINKS = "links";

    private Links() {}

    static void convert(Target target) {
        each(target, "ATTACH", "enclosure", link -> link.text("FILENAME", "title"));
        each(
                target,
                "IMAGE",
                "icon",
                link -> link.text("FILENAME", "title").set("DISPLAY", "display", Descriptions::word));
        each(target, "URL", "describedby", link -> link.text("LABEL", "title"));
        each(
                target,
                "LINK",
                null,
                link -> link.text("LABEL", "title")
                        .parameter(
                                "LINKREL",
                                "rel",
                                rel -> rel.contains(":") ? Optional.of(rel) : Descriptions.word(rel)));
    }

    private static void each(Target target, String name, @Nullable String rel, Consumer<Target.Taken> parameters) {
        for (Property property : target.all(name)) {
            boolean binary = property.has("VALUE", "BINARY") || property.has("ENCODING", "BASE64");
            if (!binary && property.parameter("VALUE").isPresent() && !property.has("VALUE", "URI")) {
                continue;
            }
            Optional<String> href = binary ? Optional.of(dataUrl(property)) : Values.uri(property.value());
            String key = Keys.of(property, property.value().strip());
            if (href.isEmpty()) {
                target.invalid(property);
            } else if (!target.has(LINKS, key)) {
                ObjectNode link = target.entry(LINKS, key, "Link");
                Target.Taken taken = target.set(property, href.get(), LINKS, key, "href");
                if (rel != null) {
                    link.put("rel", rel);
                }
                parameters.accept(taken.implies("ENCODING")
                        .text("FMTTYPE", "contentType")
                        .parameter("SIZE", "size", Values::integer));
            }
        }
    }

    private static String dataUrl(Property property) {
        String type = property.parameter("FMTTYPE").orElse("application/octet-stream");
        return "data:" + type + ";base64," + property.value().replaceAll("\\s", "");
    }
}
