package org.kalends.alert.trigger;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What one user's subscribed collections give an entry that is in them. */
public record Preferences(Zone floating, Map<Id, ObjectNode> withTime, Map<Id, ObjectNode> withoutTime) {
    /** The first collection that has a zone decides it. There must be at least one. */
    public static Preferences of(List<AlertSources.Settings> collections) {
        Map<Id, ObjectNode> withTime = new HashMap<>();
        Map<Id, ObjectNode> withoutTime = new HashMap<>();
        for (AlertSources.Settings each : collections) {
            withTime.putAll(each.defaultAlertsWithTime());
            withoutTime.putAll(each.defaultAlertsWithoutTime());
        }
        Zone floating = Stream.concat(
                        collections.stream().map(AlertSources.Settings::timeZone),
                        Stream.of(collections.get(0).principalTimeZone()))
                .flatMap(name -> name == null ? Stream.empty() : Zone.of(name).stream())
                .findFirst()
                .orElse(Zone.UTC);
        return new Preferences(floating, withTime, withoutTime);
    }

    /** The alerts in force for one occurrence (draft-26 section 6.1). */
    Map<Id, Alert> alertsOf(ObjectNode instance) {
        JsonNode own = instance.path(Alerts.NAME);
        boolean usesDefaults = instance.path(Alerts.USE_DEFAULTS).booleanValue(false);
        Map<Id, ObjectNode> inForce = new HashMap<>();
        own.forEachEntry((id, alert) -> {
            if (!usesDefaults || Alerts.snoozedBy(alert).anyMatch(this::isDefault)) {
                inForce.put(new Id(id), (ObjectNode) alert);
            }
        });
        if (usesDefaults) {
            inForce.putAll(instance.path("showWithoutTime").booleanValue(false) ? withoutTime : withTime);
        }
        Map<Id, Alert> alerts = new HashMap<>();
        inForce.forEach(
                (id, json) -> Alert.of(id, json, own.path(id.value())).ifPresent(alert -> alerts.put(id, alert)));
        return alerts;
    }

    private boolean isDefault(String alertId) {
        return Id.parse(alertId)
                .filter(id -> withTime.containsKey(id) || withoutTime.containsKey(id))
                .isPresent();
    }
}
