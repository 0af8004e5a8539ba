package org.kalends.calendar.collection;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.validation.EventValidator;
import org.kalends.json.Id;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** Checks the default alerts of an account's calendars, for the length of one /set. */
final class DefaultAlerts {
    static final String WITH_TIME = "defaultAlertsWithTime";
    static final String WITHOUT_TIME = "defaultAlertsWithoutTime";
    static final List<String> PROPERTIES = List.of(WITH_TIME, WITHOUT_TIME);

    private final CalendarRepository repository;
    private final Id accountId;

    /** The calendar that has each alert id. Few calls need it, so it is read on first use. */
    private @Nullable Map<String, String> holders;

    DefaultAlerts(CalendarRepository repository, Id accountId) {
        this.repository = repository;
        this.accountId = accountId;
    }

    void check(Id calendarId, ObjectNode calendar, List<Violation> violations) {
        Set<String> seen = new HashSet<>();
        for (String property : PROPERTIES) {
            calendar.path(property).forEachEntry((id, alert) -> {
                Pointer at = Pointer.of(property, id);
                if (!Id.isValid(id)) {
                    violations.add(new Violation(at, "must have an Id as its key"));
                } else if (!seen.add(id)
                        || !holders().getOrDefault(id, calendarId.value()).equals(calendarId.value())) {
                    violations.add(new Violation(at, "must have an id that no other default alert in the account has"));
                }
                violations.addAll(EventValidator.alert(alert, at));
                if ("AbsoluteTrigger".equals(alert.at("/trigger/@type").stringValue(null))) {
                    violations.add(new Violation(at.child("trigger"), "must not be an AbsoluteTrigger"));
                }
            });
        }
    }

    /** Notes that the calendar now has the alerts of these properties, and no others. */
    void assign(Id calendarId, ObjectNode calendar) {
        Map<String, String> known = holders;
        if (known != null) {
            known.values().removeIf(calendarId.value()::equals);
            PROPERTIES.stream()
                    .flatMap(property -> calendar.path(property).propertyNames().stream())
                    .forEach(id -> known.put(id, calendarId.value()));
        }
    }

    private Map<String, String> holders() {
        if (holders == null) {
            repository.flush();
            Map<String, String> found = new HashMap<>();
            repository.findDefaultAlerts(accountId.value()).forEach(use -> found.put(use.alertId(), use.calendarId()));
            holders = found;
        }
        return holders;
    }
}
