package org.kalends.jscalendar.time;

import com.ibm.icu.util.BasicTimeZone;
import com.ibm.icu.util.TimeZone;
import com.ibm.icu.util.TimeZoneTransition;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An IANA time zone. Its rules come from ICU, never from the JDK. There is one instance for each name. */
public final class Zone {
    /** Names that ICU keeps for old Java programs, or that IANA has withdrawn. */
    private static final Pattern NOT_IANA = Pattern.compile("SystemV/.*|Etc/Unknown|US/Pacific-New"
            + "|Canada/East-Saskatchewan|(?!CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)[A-Z]{3}");

    private static final List<Zone> ALL = Arrays.stream(TimeZone.getAvailableIDs())
            .filter(id -> !NOT_IANA.matcher(id).matches())
            .sorted()
            .map(Zone::new)
            .toList();
    private static final Map<String, Zone> BY_ID = ALL.stream().collect(Collectors.toMap(Zone::id, zone -> zone));

    public static final Zone UTC = of("Etc/UTC").orElseThrow();

    private final String id;
    private volatile @Nullable Offsets offsets;

    private Zone(String id) {
        this.id = id;
    }

    /** The zone or link with exactly this name. */
    public static Optional<Zone> of(String ianaName) {
        return Optional.ofNullable(BY_ID.get(ianaName));
    }

    /** The zone that a name such as "Pacific Standard Time" stands for, under its current IANA name. */
    public static Optional<Zone> ofWindowsName(String name) {
        return Optional.ofNullable(TimeZone.getIDForWindowsID(name, null))
                .map(TimeZone::getIanaID)
                .flatMap(Zone::of);
    }

    /** Every zone and link, sorted by name. */
    public static List<Zone> all() {
        return ALL;
    }

    /** The IANA release that the rules are from, such as 2026e. A later one sorts after it. */
    public static String dataVersion() {
        return TimeZone.getTZDataVersion();
    }

    public String id() {
        return id;
    }

    /** A time that the clocks skip or repeat is read with the offset from before the transition. */
    public Instant toInstant(LocalDateTime time) {
        Instant asIfUtc = time.toInstant(ZoneOffset.UTC);
        return asIfUtc.minusSeconds(offsets().atWallClock(asIfUtc.getEpochSecond()));
    }

    public LocalDateTime toLocal(Instant instant) {
        return LocalDateTime.ofEpochSecond(
                instant.getEpochSecond() + offsetSeconds(instant), instant.getNano(), ZoneOffset.UTC);
    }

    public int offsetSeconds(Instant instant) {
        return offsets().atInstant(instant.getEpochSecond());
    }

    /** No earlier wall-clock time converts to this instant or a later one. Away from transitions it is exact. */
    public LocalDateTime earliestLocal(Instant instant) {
        return DateTimes.ofSeconds(instant.getEpochSecond() + offsets().extremeNear(instant.getEpochSecond(), false));
    }

    /** No later wall-clock time converts to this instant or an earlier one. Away from transitions it is exact. */
    public LocalDateTime latestLocal(Instant instant) {
        return DateTimes.ofSeconds(instant.getEpochSecond() + offsets().extremeNear(instant.getEpochSecond(), true));
    }

    /**
     * A change of a zone's offset from UTC, in seconds.
     *
     * @param daylight whether the new offset is daylight saving time
     */
    public record Transition(Instant at, int offsetBefore, int offsetAfter, boolean daylight) {}

    /** In order, the changes of offset from one instant until before the other. */
    public List<Transition> transitions(Instant from, Instant before) {
        BasicTimeZone rules = (BasicTimeZone) TimeZone.getTimeZone(id, TimeZone.TIMEZONE_ICU);
        List<Transition> found = new ArrayList<>();
        for (TimeZoneTransition next = rules.getNextTransition(from.toEpochMilli(), true);
                next != null && next.getTime() < before.toEpochMilli();
                next = rules.getNextTransition(next.getTime(), false)) {
            Instant at = Instant.ofEpochMilli(next.getTime());
            int earlier = offsetSeconds(at.minusSeconds(1));
            if (earlier != offsetSeconds(at)) {
                found.add(new Transition(
                        at, earlier, offsetSeconds(at), next.getTo().getDSTSavings() != 0));
            }
        }
        return found;
    }

    private Offsets offsets() {
        Offsets known = offsets;
        if (known == null) {
            known = new Offsets(id);
            offsets = known;
        }
        return known;
    }

    @Override
    public String toString() {
        return id;
    }
}
