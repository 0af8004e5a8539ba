package org.kalends.icalendar;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.validation.TaskAlerts;
import tools.jackson.databind.node.ObjectNode;

/** VALARM. */
final class Alerts {
    private Alerts() {}

    static void convert(Target target) {
        ObjectNode entry = target.json();
        boolean isTask = Kind.TASK.is(target.component());
        Map<String, Component> alarms = new LinkedHashMap<>();
        Map<String, String> keysByUid = new HashMap<>();
        for (Component alarm : target.components("VALARM")) {
            // Google and Apple write ACTION:NONE for "no reminder".
            if (alarm.text("ACTION").filter("NONE"::equalsIgnoreCase).isPresent()) {
                continue;
            }
            if (alarm.first("TRIGGER")
                    .filter(target::allows)
                    .flatMap(Alerts::trigger)
                    .isEmpty()) {
                target.report().repair(alarm.line(), "A VALARM without a valid TRIGGER was kept unconverted");
                continue;
            }
            if (isTask && isOffset(alarm) && !entry.has("start") && !entry.has("due")) {
                target.report()
                        .repair(alarm.line(), "A VALARM that is relative to a task without times was kept unconverted");
                continue;
            }
            // The key leaves out the text, so that an instance with another title still has its series' alert.
            String key = Keys.of(
                    alarm, () -> alarm.all("TRIGGER") + alarm.text("ACTION").orElse(""));
            key = alarms.containsKey(key) ? Keys.derive(key + alarms.size()) : key;
            alarms.put(key, alarm);
            keysByUid.putIfAbsent(alarm.text("UID").orElse(""), key);
        }
        alarms.forEach((key, alarm) -> alert(target.enter(alarm, "alerts", key, "Alert"), keysByUid));
        if (isTask) {
            TaskAlerts.anchor(entry)
                    .forEach((key, note) -> target.report()
                            .repair(Objects.requireNonNull(alarms.get(key)).line(), note));
        }
    }

    private static boolean isOffset(Component alarm) {
        return alarm.first("TRIGGER")
                .flatMap(trigger -> Durations.signed(trigger.value()))
                .isPresent();
    }

    private static void alert(Target alert, Map<String, String> keysByUid) {
        alert.convert("TRIGGER", "trigger", Alerts::trigger).ifPresent(trigger -> trigger.implies("RELATED"));
        alert.first("ACTION")
                .filter(action -> Set.of("DISPLAY", "EMAIL").contains(action.token()))
                .ifPresent(action -> alert.set(action, JCal.lower(action.token()), "action"));
        alert.convertTimestamp("ACKNOWLEDGED", "acknowledged");
        Descriptions.relations(alert, uid -> Optional.ofNullable(keysByUid.get(uid)));
        alert.finish();
    }

    private static Optional<ObjectNode> trigger(Property property) {
        Optional<CalendarDuration> offset = Durations.signed(property.value());
        if (offset.isEmpty()) {
            return DateValue.of(property)
                    .filter(when -> !when.isDate() && when.tzid() == null)
                    .map(when -> Target.typed("AbsoluteTrigger").put("when", when.asTimestamp()));
        }
        ObjectNode trigger =
                Target.typed("OffsetTrigger").put("offset", offset.get().toString());
        property.parameter("RELATED").ifPresent(related -> trigger.put("relativeTo", JCal.lower(related)));
        return Optional.of(trigger);
    }
}
