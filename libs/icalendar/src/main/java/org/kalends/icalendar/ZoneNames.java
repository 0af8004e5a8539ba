package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.fortuna.ical4j.model.Recur;
import org.kalends.jscalendar.time.Zone;

/** The many ways in which programs name a time zone. */
final class ZoneNames {
    private static final int MAX_LENGTH = 200;
    private static final Pattern OFFSET = Pattern.compile("(?i)(?:UTC|GMT)? ?([+-])(\\d\\d?)(?::?00)?");
    private static final Pattern OFFSET_LABEL = Pattern.compile("(?i)^\\(?(?:UTC|GMT)[^)]*\\)");
    private static final Map<String, Zone> BY_NAME = new HashMap<>();
    private static final Map<String, Zone> BY_CITY = new HashMap<>();
    private static final Map<String, Zone> BY_DISPLAY_NAME = readDisplayNames();

    static {
        for (Zone zone : Zone.all()) {
            BY_NAME.put(JCal.lower(zone.id()), zone);
            if (zone.id().contains("/") && !zone.id().startsWith("Etc/")) {
                BY_CITY.putIfAbsent(letters(zone.id().substring(zone.id().lastIndexOf('/') + 1)), zone);
            }
        }
    }

    private ZoneNames() {}

    /** The zone that the name leaves no doubt about: an IANA name, with or without a vendor's prefix, or a Windows one. */
    static Optional<Zone> certain(String tzid) {
        if (tzid.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        String name = tzid.replace("\"", "").strip();
        Optional<Zone> zone = Zone.of(name).or(() -> Zone.ofWindowsName(name)).or(() -> byName(name));
        for (int slash = name.indexOf('/'); zone.isEmpty() && slash >= 0; slash = name.indexOf('/', slash + 1)) {
            zone = byName(name.substring(slash + 1));
        }
        return zone;
    }

    /** The zones that a name for display suggests, the likeliest first. */
    static List<Zone> likely(String tzid) {
        if (tzid.length() > MAX_LENGTH) {
            return List.of();
        }
        List<Zone> zones = new ArrayList<>();
        String places = OFFSET_LABEL.matcher(tzid).replaceFirst("");
        Optional.ofNullable(BY_DISPLAY_NAME.get(letters(places))).ifPresent(zones::add);
        Zone.ofWindowsName(tzid.replaceFirst("( (Standard|Daylight))?( Time)?( \\d)?$", "") + " Standard Time")
                .ifPresent(zones::add);
        for (String place : places.split("[,;/]", -1)) {
            Optional.ofNullable(BY_CITY.get(letters(place))).ifPresent(zones::add);
        }
        Matcher offset = OFFSET.matcher(tzid);
        if (offset.matches()) {
            ofOffset(Integer.parseInt(offset.group(1) + offset.group(2)) * 3600).ifPresent(zones::add);
        }
        return zones;
    }

    /** IANA has fixed zones for whole hours only, and gives them the opposite sign. */
    static Optional<Zone> ofOffset(int seconds) {
        if (seconds == 0) {
            return Optional.of(Zone.UTC);
        }
        return seconds % 3600 == 0
                ? Zone.of("Etc/GMT" + (seconds > 0 ? "-" : "+") + Math.abs(seconds / 3600))
                : Optional.empty();
    }

    private static Optional<Zone> byName(String name) {
        return Optional.ofNullable(BY_NAME.get(JCal.lower(name).replace(' ', '_')));
    }

    private static String letters(String text) {
        return JCal.lower(text).replace("&", "and").replaceAll("[^\\p{L}\\d]", "");
    }

    /** ical4j lists "Windows name;display name=zone". Its zones are not ICU's, so only the names are taken. */
    private static Map<String, Zone> readDisplayNames() {
        Map<String, Zone> zones = new HashMap<>();
        InputStream table = Recur.class.getResourceAsStream("/net/fortuna/ical4j/transform/compliance/msTimezones");
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(requireNonNull(table), UTF_8))) {
            lines.lines()
                    .map(line -> line.split("[;=]", -1))
                    .filter(fields -> fields.length == 3)
                    .forEach(fields -> Zone.ofWindowsName(fields[0])
                            .ifPresent(zone -> zones.put(
                                    letters(OFFSET_LABEL.matcher(fields[1]).replaceFirst("")), zone)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return zones;
    }
}
