package org.kalends.icalendar;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.kalends.json.Pointer;

/** The descriptive properties that events share with tasks and calendars. */
final class Descriptions {
    private static final Map<String, String> PRIVACY =
            Map.of("PUBLIC", "public", "PRIVATE", "private", "CONFIDENTIAL", "secret");
    private static final Map<String, String> FREE_BUSY = Map.of("OPAQUE", "busy", "TRANSPARENT", "free");

    private Descriptions() {}

    static void convert(Target target) {
        target.convertText("SUMMARY", "title").ifPresent(title -> title.text("LANGUAGE", "locale"));
        description(target);
        target.convertTimestamp("CREATED", "created");
        target.convert("SEQUENCE", "sequence", property -> Values.integer(property.value()));
        target.convert("PRIORITY", "priority", property -> Values.integer(property.value()));
        target.convert("COLOR", "color", property -> Optional.of(property.text().strip()));
        target.convert("TRANSP", "freeBusyStatus", property -> Optional.ofNullable(FREE_BUSY.get(property.token())));
        privacy(target);
        textSet(target, "CATEGORIES", "keywords");
        for (Property concept : target.all("CONCEPT")) {
            Values.uri(concept.value())
                    .ifPresentOrElse(
                            uri -> target.set(concept, true, "categories", uri), () -> target.invalid(concept));
        }
        relations(target, Optional::of);
    }

    static void description(Target target) {
        Optional<Property> styled = target.all("STYLED-DESCRIPTION").stream()
                .filter(property -> !property.isDerived() && !property.has("VALUE", "URI"))
                .filter(property -> JCal.lower(property.parameter("FMTTYPE").orElse("text/"))
                        .startsWith("text/"))
                .findFirst();
        if (styled.isPresent()) {
            target.set(styled.get(), styled.get().text(), "description").text("FMTTYPE", "descriptionContentType");
        } else {
            target.first("DESCRIPTION")
                    .filter(plain -> !plain.isDerived())
                    .ifPresent(plain -> target.set(plain, plain.text(), "description"));
        }
    }

    private static void privacy(Target target) {
        target.first("CLASS").ifPresent(property -> {
            String privacy = PRIVACY.get(property.token());
            if (privacy != null) {
                target.set(property, privacy, "privacy");
            } else {
                // RFC 5545 section 3.8.1.3.
                target.json().put("privacy", "private");
                target.report().repair(property.line(), "An unknown CLASS was taken to mean private");
            }
        });
    }

    static void textSet(Target target, String name, String member) {
        for (Property property : target.all(name)) {
            property.texts().stream()
                    .map(String::strip)
                    .filter(text -> !text.isEmpty())
                    .forEach(text -> target.set(property, true, member, text));
        }
    }

    /** @param keys gives the key of the related object, from its UID */
    static void relations(Target target, Function<String, Optional<String>> keys) {
        for (Property property : target.all("RELATED-TO")) {
            keys.apply(property.text().strip())
                    .filter(key -> !target.has("relatedTo", key))
                    .ifPresent(key -> {
                        Target.Taken taken = target.set(property, Target.typed("Relation"), "relatedTo", key);
                        taken.parameter(
                                "RELTYPE",
                                Pointer.of("relatedTo", key, "relation"),
                                types -> taken.setOf("RELTYPE", Descriptions::word));
                    });
        }
    }

    /** An enumerated value that both formats have, each in its own case. */
    static Optional<String> word(String text) {
        return Optional.of(JCal.lower(text.strip()));
    }
}
