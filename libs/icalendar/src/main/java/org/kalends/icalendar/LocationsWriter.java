package org.kalends.icalendar;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** The way back for {@link Locations}. The main location is always in LOCATION, as most programs show no other. */
final class LocationsWriter {
    private static final String LOCATIONS = "locations";
    private static final Pattern POINT =
            Pattern.compile("(?i)geo:([-0-9.]++),([-0-9.]++)(?:,[-0-9.]++)?(?:;crs=wgs84)?(?:;u=[0-9.]++)?");

    private LocationsWriter() {}

    static void write(Source source) {
        String main = main(source);
        source.get(LOCATIONS).forEachEntry((key, location) -> {
            boolean component = !key.equals(main) || location.has(Target.ICALENDAR);
            if (key.equals(main)) {
                properties(source, key, location, component);
            }
            if (component) {
                Source inner = source.enter(location, "VLOCATION", key);
                inner.add("UID", Escapes.text(source.uidOf(location, LOCATIONS, key)));
                inner.addText("NAME", "name");
                if (inner.cameFrom("GEO", "coordinates") && !geo(location).isEmpty()) {
                    inner.add("GEO", geo(location), "coordinates");
                } else {
                    inner.add("COORDINATES", inner.string("coordinates"), "coordinates")
                            .with("VALUE", "URI");
                }
                DescriptionsWriter.textSet(inner, "LOCATION-TYPE", "locationTypes");
                LinksWriter.write(inner);
                inner.finish();
            }
        });
        source.get("virtualLocations").forEachEntry((key, location) -> {
            String uri = Source.text(location.path("uri"));
            source.identify(source.add("CONFERENCE", uri, "virtualLocations", key, "uri"), key, uri)
                    .with("VALUE", "URI")
                    .with("FEATURE", Source.words(location.path("features")))
                    .with("LABEL", Source.text(location.path("name")));
        });
    }

    private static String main(Source source) {
        if (!source.string("mainLocationId").isEmpty()) {
            return source.string("mainLocationId");
        }
        return source.get(LOCATIONS)
                .propertyStream()
                .filter(entry ->
                        entry.getValue().has("name") || !geo(entry.getValue()).isEmpty())
                .min(Comparator.comparing((Map.Entry<String, JsonNode> entry) ->
                                !entry.getValue().has("name"))
                        .thenComparing(entry -> entry.getValue().has(Target.ICALENDAR)))
                .map(Map.Entry::getKey)
                .orElse("");
    }

    private static void properties(Source source, String key, JsonNode location, boolean derived) {
        String name = Escapes.text(Source.text(location.path("name")));
        Line place = source.add("LOCATION", name, LOCATIONS, key, "name");
        Line point = source.add("GEO", geo(location), LOCATIONS, key, "coordinates");
        for (Line line : List.of(place, point)) {
            if (derived) {
                line.with("DERIVED", "TRUE");
            } else {
                source.identify(line, key, name.isBlank() ? geo(location) : name);
            }
        }
    }

    private static String geo(JsonNode location) {
        Matcher point = POINT.matcher(Source.text(location.path("coordinates")));
        return point.matches() ? point.group(1) + ';' + point.group(2) : "";
    }
}
