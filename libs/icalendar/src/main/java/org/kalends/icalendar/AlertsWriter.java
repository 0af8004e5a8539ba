package org.kalends.icalendar;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The way back for {@link Alerts}. */
final class AlertsWriter {
    private static final String ALERTS = "alerts";
    private static final String TRIGGER = "trigger";

    private AlertsWriter() {}

    static void write(Source source) {
        JsonNode alerts = source.get(ALERTS);
        boolean related = alerts.valueStream().anyMatch(alert -> alert.has("relatedTo"));
        Map<String, String> uids = new HashMap<>();
        if (related) {
            alerts.forEachEntry((key, alert) -> uids.put(key, source.uidOf(alert, ALERTS, key)));
        }
        alerts.forEachEntry((key, alert) -> {
            JsonNode trigger = alert.path(TRIGGER);
            String type = Source.text(trigger.path("@type"));
            boolean absolute = type.equals("AbsoluteTrigger");
            if (!absolute && !type.isEmpty() && !type.equals("OffsetTrigger")) {
                return;
            }
            Source alarm = source.enter(alert, "VALARM", key);
            alarm.add("UID", Escapes.text(uids.getOrDefault(key, "")));
            if (absolute) {
                alarm.add("TRIGGER", Escapes.time(Source.text(trigger.path("when"))), TRIGGER)
                        .with("VALUE", "DATE-TIME");
            } else {
                String offset = Durations.signed(Source.text(trigger.path("offset")))
                        .orElseThrow()
                        .toString();
                alarm.add("TRIGGER", offset, TRIGGER).with("RELATED", Source.word(trigger.path("relativeTo")));
            }
            action(alarm);
            alarm.addTimestamp("ACKNOWLEDGED", "acknowledged");
            DescriptionsWriter.relations(alarm, other -> uids.getOrDefault(other, ""));
            alarm.finish();
        });
    }

    /** With the texts that RFC 5545 requires for it. */
    private static void action(Source alarm) {
        String action = alarm.string("action");
        if (action.isEmpty()
                && alarm.kept("ACTION").filter("AUDIO"::equalsIgnoreCase).isPresent()) {
            return;
        }
        boolean email = action.equals("email");
        alarm.add("ACTION", email ? "EMAIL" : "DISPLAY", "action");
        for (String text : email ? List.of("SUMMARY", "DESCRIPTION") : List.of("DESCRIPTION")) {
            if (alarm.kept(text).isEmpty()) {
                alarm.add(text, "Reminder");
            }
        }
    }
}
