package org.kalends.icalendar;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.jscalendar.time.Zone;

/**
 * Mends a component that a client has written back. Most know neither JSID nor DERIVED: they drop the first, so that a
 * guest or an attachment would look new, and edit a line that has the second, which a reader would pass over.
 */
public final class Rewritten {
    private static final String JSID = "JSID";
    private static final String DERIVED = "DERIVED";
    private static final String COMPLETED = "COMPLETED";
    private static final String STYLED = "STYLED-DESCRIPTION";
    private static final String VLOCATION = "VLOCATION";
    private static final String RECURRENCE_ID = "RECURRENCE-ID";

    private final Component shown;
    private final Component written;

    private Rewritten(Component shown, Component written) {
        this.shown = shown;
        this.written = written;
    }

    /** Each list has the VEVENTs or VTODOs of a resource, the main one of those shown first. */
    public static void mend(List<Component> shown, List<Component> written) {
        Map<Optional<Instant>, Component> byId = new HashMap<>();
        shown.forEach(each -> byId.putIfAbsent(recurrenceId(each), each));
        for (Component component : written) {
            Rewritten one = new Rewritten(byId.getOrDefault(recurrenceId(component), shown.get(0)), component);
            if (!hasKeys(component)) {
                one.restoreComponents();
            }
            one.restoreKeys();
            one.restoreAlarmKeys();
            one.followDescription();
            one.followLocation();
            one.followCompleted();
        }
    }

    private static Optional<Instant> recurrenceId(Component component) {
        return component.first(RECURRENCE_ID).flatMap(id -> id.instant(Zone.UTC));
    }

    private static boolean hasKeys(Component component) {
        return component.components().stream()
                .anyMatch(inner ->
                        !inner.name().equals("VALARM") && inner.first(JSID).isPresent());
    }

    /** A client that has dropped them all does not know them. */
    private void restoreComponents() {
        Set<String> people = Stream.concat(written.all("ATTENDEE").stream(), written.all("ORGANIZER").stream())
                .map(Property::token)
                .collect(Collectors.toSet());
        Set<String> present = written.components().stream().map(Component::name).collect(Collectors.toSet());
        for (Component inner : shown.components()) {
            boolean stays = inner.name().equals(VLOCATION)
                    || (inner.name().equals("PARTICIPANT")
                            && inner.first("CALENDAR-ADDRESS")
                                    .map(address -> people.contains(address.token()))
                                    .orElse(true));
            if (stays && !present.contains(inner.name())) {
                Component copy = new Component(inner.name(), 0);
                copy.properties().addAll(inner.properties());
                copy.components().addAll(inner.components());
                written.components().add(copy);
            }
        }
    }

    private void restoreKeys() {
        Map<String, String> keys = new HashMap<>();
        shown.properties().forEach(line -> line.parameter(JSID).ifPresent(key -> keys.put(identity(line), key)));
        // A place is still the same entry when its name has changed.
        shown.first("LOCATION")
                .filter(line -> !line.isDerived() && written.all("LOCATION").size() == 1)
                .ifPresent(line -> keys.put(identity(written.all("LOCATION").get(0)), Keys.of(line, line.value())));
        Set<String> taken = new HashSet<>(keys.values());
        written.properties().replaceAll(line -> {
            String key = keys.get(identity(line));
            boolean isCopied = line.name().equals("ATTENDEE")
                    && line.parameter(JSID).filter(taken::contains).isPresent();
            return key != null || isCopied ? line.with(JSID, key) : line;
        });
    }

    private static String identity(Property line) {
        boolean isPerson = line.name().equals("ATTENDEE") || line.name().equals("ORGANIZER");
        return isPerson ? line.token() : line.name() + ":" + line.text();
    }

    private void restoreAlarmKeys() {
        Set<Optional<String>> present =
                alarms(written).map(alarm -> alarm.text(JSID)).collect(Collectors.toSet());
        Map<String, Deque<Property>> free = new HashMap<>();
        alarms(shown)
                .filter(alarm -> !present.contains(alarm.text(JSID)))
                .forEach(alarm -> free.computeIfAbsent(trigger(alarm), unused -> new ArrayDeque<>())
                        .addAll(alarm.all(JSID)));
        alarms(written)
                .filter(alarm -> alarm.first(JSID).isEmpty())
                .forEach(alarm -> Optional.ofNullable(free.get(trigger(alarm)))
                        .map(Deque::poll)
                        .ifPresent(alarm.properties()::add));
    }

    private static Stream<Component> alarms(Component component) {
        return component.components().stream().filter(inner -> inner.name().equals("VALARM"));
    }

    private static String trigger(Component alarm) {
        String text = alarm.text("TRIGGER").orElse("");
        return Durations.signed(text)
                .map(offset -> Long.toString(offset.nominalSeconds()))
                .orElse(text);
    }

    private void followDescription() {
        if (shown.first(STYLED).isEmpty()
                || written.text(STYLED)
                        .filter(text -> !text.equals(shown.text(STYLED).orElse("")))
                        .isPresent()) {
            return;
        }
        boolean isSame = written.text("DESCRIPTION").equals(shown.text("DESCRIPTION"));
        written.properties().removeAll(written.all(STYLED));
        if (isSame) {
            written.properties().addAll(shown.all(STYLED));
        }
        derive("DESCRIPTION", isSame && shown.all("DESCRIPTION").stream().anyMatch(Property::isDerived));
    }

    private void followLocation() {
        Optional<String> was = shown.first("LOCATION")
                .filter(Property::isDerived)
                .map(line -> line.text().strip());
        Optional<Component> main = written.components().stream()
                .filter(inner -> inner.name().equals(VLOCATION)
                        && was.isPresent()
                        && inner.text("NAME").equals(was))
                .findFirst();
        Optional<Property> now = written.first("LOCATION");
        main.ifPresent(location -> {
            derive("LOCATION", true);
            if (now.isEmpty()) {
                written.components().remove(location);
            } else {
                location.properties()
                        .replaceAll(line -> line.name().equals("NAME")
                                ? line.withValue(now.get().value())
                                : line);
            }
        });
        if (shown.first("GEO").filter(Property::isDerived).isPresent()
                && shown.text("GEO").equals(written.text("GEO"))) {
            derive("GEO", true);
        }
    }

    /** A COMPLETED that repeats the DTSTAMP is {@link ResourceWriter}'s, and has moved on since the client fetched it. */
    private void followCompleted() {
        if (Stream.of(shown, written)
                .allMatch(task -> task.first(COMPLETED).isPresent()
                        && task.text(COMPLETED).equals(task.text("DTSTAMP")))) {
            written.properties().removeAll(written.all(COMPLETED));
            written.properties().addAll(shown.all(COMPLETED));
        }
    }

    private void derive(String name, boolean isDerived) {
        written.properties()
                .replaceAll(line -> line.name().equals(name) ? line.with(DERIVED, isDerived ? "TRUE" : null) : line);
    }
}
