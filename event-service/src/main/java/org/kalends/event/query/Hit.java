package org.kalends.event.query;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.kalends.jmap.query.Collation;
import org.kalends.jmap.query.Sort;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;

/** One result, with what it can be sorted by. The times that are text sort as text. An absent text is empty, and an absent instant the last. */
record Hit(
        Id id,
        Instant start,
        Instant due,
        long sortOrder,
        long priority,
        String title,
        String uid,
        String recurrenceId,
        String created,
        String updated) {
    enum SortProperty {
        START("start"),
        UID("uid"),
        RECURRENCE_ID("recurrenceId"),
        ID("id"),
        CREATED("created"),
        UPDATED("updated"),
        DUE("due"),
        SORT_ORDER("sortOrder"),
        PRIORITY("priority"),
        TITLE("title");

        private final String propertyName;

        SortProperty(String propertyName) {
            this.propertyName = propertyName;
        }

        static Optional<SortProperty> named(EntryKind kind, String name) {
            return Arrays.stream(values())
                    .filter(known ->
                            kind == EntryKind.TASK || !EnumSet.range(DUE, TITLE).contains(known))
                    .filter(known -> known.propertyName.equals(name))
                    .findFirst();
        }
    }

    /** Roughly the heap that its texts take, with their keys for sorting. */
    long footprintOfTexts() {
        return 150 + 3L * (title.length() + uid.length());
    }

    /** Ties, and a query without a sort, go by start, due and id. Tasks with the same sortOrder go by title first. */
    static Comparator<Hit> order(List<Sort<SortProperty>> sort) {
        Comparator<Hit> order =
                Comparator.comparing(Hit::start).thenComparing(Hit::due).thenComparing(Hit::id);
        for (Sort<SortProperty> each : sort) {
            if (each.property() == SortProperty.SORT_ORDER) {
                order = collated(Hit::title, each.collation()).thenComparing(order);
            }
        }
        for (int i = sort.size() - 1; i >= 0; i--) {
            Comparator<Hit> ascending = ascending(sort.get(i));
            order = (sort.get(i).isAscending() ? ascending : ascending.reversed()).thenComparing(order);
        }
        return order;
    }

    private static Comparator<Hit> ascending(Sort<SortProperty> sort) {
        return switch (sort.property()) {
            case START -> Comparator.comparing(Hit::start);
            case DUE -> Comparator.comparing(Hit::due);
            case SORT_ORDER -> Comparator.comparingLong(Hit::sortOrder);
            // 1 is the highest priority, and 0 is none.
            case PRIORITY -> Comparator.comparingLong(hit -> hit.priority() == 0 ? Long.MAX_VALUE : hit.priority());
            case TITLE -> collated(Hit::title, sort.collation());
            case UID -> collated(Hit::uid, sort.collation());
            case ID -> collated(hit -> hit.id().value(), sort.collation());
            case RECURRENCE_ID -> Comparator.comparing(Hit::recurrenceId);
            case CREATED -> Comparator.comparing(Hit::created);
            case UPDATED -> Comparator.comparing(Hit::updated);
        };
    }

    private static Comparator<Hit> collated(Function<Hit, String> text, Collation collation) {
        Map<String, byte[]> keys = new HashMap<>();
        return Comparator.comparing(
                hit -> keys.computeIfAbsent(text.apply(hit), collation::key), Arrays::compareUnsigned);
    }
}
