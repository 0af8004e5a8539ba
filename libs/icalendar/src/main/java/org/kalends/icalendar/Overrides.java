package org.kalends.icalendar;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.validation.EventProperties;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import tools.jackson.databind.node.ObjectNode;

/** Adds a series' changed instances to it, each as the smallest patch. */
final class Overrides {
    static final String RANGE_NOT_APPLIED = "A change to a range of instances (RANGE) was applied to its own date only";

    /** Each instance is compared with the whole series, so many small ones of a large series are out of proportion. */
    private static final int MAX_DISPROPORTION = 50;

    private static final int SMALL_SERIES_BYTES = 2_000_000;

    private final ObjectNode event;
    private final LocalDateTime start;
    private final ObjectNode base;
    private final int baseBytes;
    private final Expander expander;
    private final Report report;
    private final NavigableMap<LocalDateTime, Entry> changed = new TreeMap<>();
    private long allowance = SMALL_SERIES_BYTES;

    Overrides(ObjectNode event, LocalDateTime start, Expander expander, Report report) {
        this.event = event;
        this.start = start;
        this.base = unpatched(event, start).deepCopy();
        this.baseBytes = Json.bytes(base).length;
        this.expander = expander;
        this.report = report;
    }

    /** The instance that a series has at this date if no patch changes it. It shares nested values with the series. */
    static ObjectNode unpatched(ObjectNode series, LocalDateTime id) {
        ObjectNode instance = Json.object().setAll(series);
        if (Kind.of(series) == Kind.TASK && series.has("due")) {
            Duration shift = Duration.between(
                    LocalDateTime.parse(series.required("start").stringValue()), id);
            instance.put(
                    "due",
                    DateTimes.format(LocalDateTime.parse(series.required("due").stringValue())
                            .plus(shift)));
        }
        return instance.put("start", DateTimes.format(id)).without(List.of(Recurrences.RULE, Recurrences.OVERRIDES));
    }

    static boolean isRange(Entry entry) {
        return SeriesConverter.recurrenceId(entry).parameter("RANGE").isPresent();
    }

    boolean isExcluded(LocalDateTime id) {
        return event.path(Recurrences.OVERRIDES).path(DateTimes.format(id)).has("excluded");
    }

    void add(LocalDateTime id, Entry entry, ObjectNode instance) {
        allowance += (long) MAX_DISPROPORTION * Json.bytes(instance).length - baseBytes;
        if (allowance < 0) {
            throw new UnconvertibleException("It is too large for a series with so many changed instances");
        }
        patches().set(DateTimes.format(id), patch(base, id, instance));
        changed.put(id, entry);
    }

    /** What makes this instance of the one that a series has at a date, as far as a patch may. */
    static ObjectNode patch(ObjectNode series, LocalDateTime id, ObjectNode instance) {
        ObjectNode patch = Json.object();
        Patch.diff(unpatched(series, id), instance).entries().forEach((pointer, value) -> {
            boolean address = pointer.first().equals("participants")
                    && pointer.tokens().size() == 3
                    && pointer.last().equals("calendarAddress");
            if (!address
                    && EventProperties.isOverridable(pointer.first())
                    && !pointer.first().equals("relatedTo")) {
                patch.set(pointer.toString(), value);
            }
        });
        return patch;
    }

    /** The instance of a series at a date that it does not exclude. */
    static ObjectNode instance(ObjectNode series, LocalDateTime id) {
        ObjectNode unpatched = unpatched(series, id);
        return series.path(Recurrences.OVERRIDES).path(DateTimes.format(id)) instanceof ObjectNode patch
                ? Patch.parse(patch).applyTo(unpatched, Patch.Dialect.JSCALENDAR)
                : unpatched;
    }

    /** Makes the series whole and valid. Gives it as it is, or the events that it has to be split into. */
    List<ObjectNode> finish() {
        Map<LocalDateTime, Entry> tooLong = new TreeMap<>();
        changed.forEach((id, entry) -> {
            if (SeriesConverter.recurrenceId(entry).has("RANGE", "THISANDFUTURE")) {
                if (!applyToLater(id)) {
                    tooLong.put(id, entry);
                }
            } else if (isRange(entry)) {
                report.repair(entry.line(), RANGE_NOT_APPLIED);
            }
        });
        Kind.of(event).require(event);
        return tooLong.isEmpty()
                ? List.of(event)
                : new RangeSplit(event, start, changed.keySet(), expander).at(tooLong, report);
    }

    private ObjectNode patches() {
        return event.withObjectProperty(Recurrences.OVERRIDES);
    }

    /** RANGE=THISANDFUTURE (RFC 5545 section 3.8.4.4). Ranges are applied in order, so a later one takes over. */
    private boolean applyToLater(LocalDateTime id) {
        Optional<List<LocalDateTime>> ruled = event.get(Recurrences.RULE) instanceof ObjectNode rule
                ? expander.allFrom(rule, start, id)
                : Optional.of(List.of());
        if (ruled.isEmpty()) {
            return false;
        }
        TreeSet<LocalDateTime> all = new TreeSet<>(ruled.get());
        expander.charge(patches().size());
        patches().propertyNames().forEach(listed -> all.add(LocalDateTime.parse(listed)));
        List<LocalDateTime> later = all.tailSet(id, false).stream()
                .filter(date -> !changed.containsKey(date) && !isExcluded(date))
                .toList();
        ObjectNode patch = patches().withObjectProperty(DateTimes.format(id));
        if (!expander.mayCopy(later.size(), Json.bytes(patch).length)) {
            return false;
        }
        for (LocalDateTime date : later) {
            ObjectNode copy = patch.deepCopy();
            for (String time : List.of("start", "due")) {
                DateTimes.parseLocal(patch.path(time).asString(""))
                        .ifPresent(moved -> copy.put(time, DateTimes.format(moved.plus(Duration.between(id, date)))));
            }
            patches().set(DateTimes.format(date), copy);
        }
        return true;
    }
}
