package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.fortuna.ical4j.model.Recur;
import org.kalends.jscalendar.time.Zone;

/** The many ways in which programs name a time zone. */
final class ZoneNames {
    private static final int MAX_LENGTH = 200;
    private static final Pattern OFFSET = Pattern.compile("(?i)(?:UTC|GMT)? ?([+-])([01]?\\d)(?::?([0-5]\\d))?");
    private static final Pattern OFFSET_LABEL = Pattern.compile("(?i)^\\(?(?:UTC|GMT)[^)]*\\)");
    /** No IANA names, or ones that programs also give to the whole year of a zone with daylight saving. */
    private static final Map<String, String> BY_ABBREVIATION = Map.of(
            "EST|EDT",
            "America/New_York",
            "CST|CDT",
            "America/Chicago",
            "MST|MDT",
            "America/Denver",
            "PST|PDT",
            "America/Los_Angeles",
            "GMT|BST",
            "Europe/London",
            "CEST|MESZ|MEZ",
            "Europe/Berlin",
            "EEST",
            "Europe/Helsinki",
            "JST",
            "Asia/Tokyo",
            "KST",
            "Asia/Seoul");

    private static final Set<String> AMBIGUOUS = Set.of("est", "mst", "gmt");

    /** Those that keep one offset, of no whole hour, all year. */
    private static final List<String> UNEVEN =
            List.of("Asia/Kolkata", "Asia/Kathmandu", "Asia/Kabul", "Asia/Tehran", "Asia/Yangon", "Australia/Darwin");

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
        byName(tzid.replaceFirst("[-_]", "/")).ifPresent(zones::add);
        BY_ABBREVIATION.forEach((abbreviations, zone) -> {
            if (JCal.upper(tzid).matches(abbreviations)) {
                Zone.of(zone).ifPresent(zones::add);
            }
        });
        offset(tzid).flatMap(ZoneNames::ofOffset).ifPresent(zones::add);
        return zones;
    }

    /** Whether this is a fixed zone whose name may well be meant for another, such as one with daylight saving. */
    static boolean isAmbiguous(Zone zone) {
        return AMBIGUOUS.contains(JCal.lower(zone.id()));
    }

    /** The seconds ahead of UTC that a name such as GMT+05:30 states. */
    static Optional<Integer> offset(String tzid) {
        return Optional.of(OFFSET.matcher(tzid)).filter(Matcher::matches).map(parts -> {
            int minutes = 60 * Integer.parseInt(parts.group(2))
                    + (parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)));
            return minutes * (parts.group(1).equals("-") ? -60 : 60);
        });
    }

    /** A zone that has this offset throughout the year of a time. */
    static Optional<Zone> ofOffset(int seconds, LocalDateTime time) {
        Instant instant = time.toInstant(ZoneOffset.UTC);
        return ofOffset(seconds)
                .or(() -> UNEVEN.stream()
                        .flatMap(name -> Zone.of(name).stream())
                        .filter(zone -> Stream.of(instant, instant.plus(183, ChronoUnit.DAYS))
                                .allMatch(probe -> zone.offsetSeconds(probe) == seconds))
                        .findFirst());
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
