package org.kalends.compat;

import java.time.LocalDateTime;
import java.util.Optional;
import org.kalends.icalendar.ForeignZones;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.node.ObjectNode;

/** Finds the IANA zone for a Windows or prefixed name, or for a custom zone that {@code timeZones} defines. */
final class ZoneRepair {
    private ZoneRepair() {}

    /** A name that no zone is found for stays, and is refused. {@code context} is the event as it will be. */
    static void apply(ObjectNode event, String property, ObjectNode context) {
        Optional<String> name = event.path(property)
                .stringValueOpt()
                .filter(text -> Zone.of(text).isEmpty());
        Optional<LocalDateTime> start = context.path("start").stringValueOpt().flatMap(DateTimes::parseLocal);
        if (name.isPresent() && start.isPresent()) {
            ObjectNode definition =
                    context.path("timeZones").get(name.get()) instanceof ObjectNode custom ? custom : null;
            ForeignZones.resolve(name.get(), definition, start.get()).ifPresent(zone -> event.put(property, zone.id()));
        }
    }
}
