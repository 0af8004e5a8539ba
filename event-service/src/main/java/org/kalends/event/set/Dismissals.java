package org.kalends.event.set;

import java.util.List;
import java.util.Set;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Recognises acknowledging and snoozing among the changes to an occurrence. These make no override, and go to the
 * series, unless the alert is overridden already (draft-26 sections 6.2 and 6.3).
 *
 * @param before the occurrence as it was
 * @param override the pointers of its override
 */
record Dismissals(ObjectNode before, Set<Pointer> override) {
    static final String ALERTS = "alerts";

    boolean isDismissal(Pointer pointer, JsonNode value) {
        List<String> tokens = pointer.tokens();
        if (!pointer.first().equals(ALERTS)) {
            return false;
        }
        if (tokens.size() == 1) {
            return !value.isEmpty()
                    && value.properties().stream()
                            .allMatch(alert -> isDismissal(pointer.child(alert.getKey()), alert.getValue()));
        }
        JsonNode old = before.path(ALERTS).path(tokens.get(1));
        boolean acknowledges = tokens.size() == 3 && pointer.last().equals("acknowledged");
        // A default alert is added to the event in order to acknowledge it.
        boolean acknowledgesDefault = old.isMissingNode()
                && value.has("acknowledged")
                && before.path("useDefaultAlerts").booleanValue(false);
        return isInherited(tokens.get(1))
                && (acknowledges || acknowledgesDefault || isSnooze(old.isMissingNode() ? value : old));
    }

    private boolean isInherited(String alertId) {
        return override.stream()
                .noneMatch(other -> other.equals(Pointer.of(ALERTS)) || other.startsWith(Pointer.of(ALERTS, alertId)));
    }

    private boolean isSnooze(JsonNode alert) {
        return Alerts.snoozedBy(alert).anyMatch(this::isInherited);
    }
}
