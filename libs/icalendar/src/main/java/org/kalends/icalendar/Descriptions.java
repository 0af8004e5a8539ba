package org.kalends.icalendar;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.kalends.json.Pointer;

/** The descriptive properties of events, tasks and calendars. */
final class Descriptions {
    static final Map<String, String> PRIVACY =
            Map.of("PUBLIC", "public", "PRIVATE", "private", "CONFIDENTIAL", "secret");
    static final Map<String, String> FREE_BUSY = Map.of("OPAQUE", "busy", "TRANSPARENT", "free");

    private Descriptions() {}

    static void convert(Target target) {
        target.convertText("SUMMARY", "title").ifPresent(title -> title.text("LANGUAGE", "locale"));
        target.convert("SEQUENCE", "sequence", property -> Values.integer(property.value()));
        target.convert("PRIORITY", "priority", property -> Values.integer(property.value()));
        target.convert("TRANSP", "freeBusyStatus", property -> Optional.ofNullable(FREE_BUSY.get(property.token())));
        privacy(target);
        shared(target);
        relations(target, Optional::of);
    }

    /** Those that a calendar has too. */
    static void shared(Target target) {
        target.convert("COLOR", "color", property -> Optional.of(property.text().strip()));
        target.convertTimestamp("CREATED", "created");
        description(target);
        textSet(target, "CATEGORIES", "keywords");
        for (Property concept : target.all("CONCEPT")) {
            Values.uri(concept.value())
                    .ifPresentOrElse(
                            uri -> target.set(concept, true, "categories", uri), () -> target.invalid(concept));
        }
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
