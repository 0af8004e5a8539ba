package org.kalends.icalendar;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** LOCATION, GEO, VLOCATION and CONFERENCE. */
final class Locations {
    private static final String LOCATIONS = "locations";
    private static final String VIRTUAL = "virtualLocations";
    private static final Pattern GEO =
            Pattern.compile("\\+?(-?\\d{1,2}(?:\\.\\d++)?) *+\\\\?[;,] *+\\+?(-?\\d{1,3}(?:\\.\\d++)?)");

    private Locations() {}

    static void convert(Target target) {
        Optional<String> named = fromProperties(target);
        List<Component> components = target.components("VLOCATION");
        Map<String, String> keysByName = new HashMap<>();
        for (Component component : components) {
            String key = Keys.of(component, component::content);
            if (!target.has(LOCATIONS, key)) {
                Target location = target.enter(component, LOCATIONS, key, "Location");
                fromComponent(location);
                keysByName.putIfAbsent(location.json().path("name").asString(""), key);
            }
        }
        if (components.size() > 1) {
            named.ifPresentOrElse(
                    key -> target.json().put("mainLocationId", key),
                    () -> target.first("LOCATION")
                            .filter(derived -> keysByName.containsKey(derived.text()))
                            .ifPresent(derived -> target.set(
                                            derived, requireNonNull(keysByName.get(derived.text())), "mainLocationId")
                                    .implies("DERIVED")));
        }
        target.all("CONFERENCE").forEach(property -> conference(target, property));
    }

    /** Gives the key of the first LOCATION. */
    private static Optional<String> fromProperties(Target target) {
        List<String> keys = new ArrayList<>();
        for (Property property : target.all("LOCATION")) {
            String key = Keys.of(property, property.value());
            if (!property.isDerived() && !target.has(LOCATIONS, key)) {
                target.entry(LOCATIONS, key, "Location");
                target.set(property, property.text(), LOCATIONS, key, "name");
                keys.add(key);
            }
        }
        Optional<String> first = keys.stream().findFirst();
        target.first("GEO")
                .filter(geo -> !geo.isDerived())
                .ifPresent(geo -> coordinates(geo)
                        .ifPresentOrElse(
                                uri -> {
                                    String key = first.orElseGet(() -> Keys.of(geo, geo.value()));
                                    target.entry(LOCATIONS, key, "Location");
                                    target.set(geo, uri, LOCATIONS, key, "coordinates")
                                            .named();
                                },
                                () -> target.invalid(geo)));
        return first;
    }

    private static void fromComponent(Target location) {
        location.convertText("NAME", "name");
        if (location.convert("COORDINATES", "coordinates", property -> Values.uri(property.value()))
                        .isEmpty()
                && location.first("GEO").filter(Property::isDerived).isEmpty()) {
            location.convert("GEO", "coordinates", Locations::coordinates).ifPresent(Target.Taken::named);
        }
        Descriptions.textSet(location, "LOCATION-TYPE", "locationTypes");
        Links.convert(location);
        location.finish();
    }

    private static Optional<String> coordinates(Property geo) {
        Matcher pair = GEO.matcher(geo.value().strip());
        return pair.matches() ? Optional.of("geo:" + pair.group(1) + ',' + pair.group(2)) : Optional.empty();
    }

    private static void conference(Target target, Property property) {
        String key = Keys.of(property, property.value().strip());
        Optional<String> uri = Values.uri(property.value());
        if (uri.isEmpty()) {
            target.invalid(property);
        } else if (!target.has(VIRTUAL, key)) {
            target.entry(VIRTUAL, key, "VirtualLocation");
            target.set(property, uri.get(), VIRTUAL, key, "uri")
                    .text("LABEL", "name")
                    .set("FEATURE", "features", Descriptions::word);
        }
    }
}
