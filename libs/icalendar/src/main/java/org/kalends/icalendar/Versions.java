package org.kalends.icalendar;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sorts a file's entries into series, and picks among those that claim to be the same thing. */
final class Versions {
    private Versions() {}

    /** Each list has at most one entry that is not an instance. */
    static Map<String, List<Entry>> byUid(List<Entry> entries, Report report) {
        Map<String, List<Entry>> series = new LinkedHashMap<>();
        Map<String, List<Entry>> mains = new LinkedHashMap<>();
        for (Entry entry : entries) {
            String uid = entry.component()
                    .text("UID")
                    .filter(text -> !text.isEmpty())
                    .orElseGet(() -> {
                        report.repair(entry.line(), "A missing UID was derived from the event's content");
                        return Keys.derive(entry.component().content());
                    });
            (entry.isInstance() ? series : mains)
                    .computeIfAbsent(uid, unused -> new ArrayList<>(1))
                    .add(entry);
        }
        Map<String, Entry> chosen = new LinkedHashMap<>();
        Map<String, Entry> renamed = new LinkedHashMap<>();
        mains.forEach((uid, versions) ->
                chosen.put(uid, versions.size() == 1 ? versions.get(0) : choose(versions, renamed, report)));
        renamed.forEach(chosen::putIfAbsent);
        chosen.forEach((uid, main) ->
                series.computeIfAbsent(uid, unused -> new ArrayList<>(1)).add(main));
        return series;
    }

    /** Some programs give different events one UID. Nothing marks those as versions, so each gets a UID of its own. */
    private static Entry choose(List<Entry> versions, Map<String, Entry> renamed, Report report) {
        List<Entry> newestFirst =
                versions.stream().sorted(Entry.OLDEST_FIRST.reversed()).toList();
        Entry newest = newestFirst.get(0);
        Set<String> seen = new HashSet<>(Set.of(identity(newest)));
        Entry tied = newest;
        for (Entry other : newestFirst.subList(1, newestFirst.size())) {
            if (Entry.OLDEST_FIRST.compare(other, tied) == 0 && seen.add(identity(other))) {
                report.repair(other.line(), "An event with the UID of a different event was given a UID of its own");
                renamed.put(Keys.derive(identity(other)), other);
                tied = other;
            } else {
                leftOut(other, report);
            }
        }
        return newest;
    }

    private static String identity(Entry entry) {
        return Stream.of("UID", "DTSTART", "SUMMARY")
                .map(name -> entry.component().text(name).orElse(""))
                .collect(Collectors.joining("\n"));
    }

    /** The newest version of each instance. One whose key cannot be worked out becomes a problem. */
    static <K extends Comparable<? super K>> NavigableMap<K, Entry> newest(
            List<Entry> instances, Function<Entry, K> keys, Report report) {
        NavigableMap<K, Entry> newest = new TreeMap<>();
        for (Entry entry : instances.stream().sorted(Entry.OLDEST_FIRST).toList()) {
            try {
                Entry older = newest.put(keys.apply(entry), entry);
                if (older != null) {
                    leftOut(older, report);
                }
            } catch (UnconvertibleException e) {
                report.problem(entry.component(), e.reason());
            }
        }
        return newest;
    }

    private static void leftOut(Entry entry, Report report) {
        report.repair(entry.line(), "A repeat or older version of an event was left out");
    }
}
