package org.kalends.contracts.messages;

import static org.kalends.contracts.Service.ALERT_SERVICE;
import static org.kalends.contracts.Service.CALENDAR_SERVICE;
import static org.kalends.contracts.Service.EVENT_SERVICE;
import static org.kalends.contracts.Service.SCHEDULING_SERVICE;

import java.util.Map;
import java.util.Set;
import org.kalends.contracts.Service;

/** Which stores process each topic. A message is done with once all of them have. */
public final class Readers {
    private static final Map<String, Set<Service>> BY_TOPIC = Map.of(
            Topic.DIRECTORY.name(), Set.of(EVENT_SERVICE),
            Topic.STATE_CHANGES.name(), Set.of(ALERT_SERVICE),
            Topic.SCHEDULING.name(), Set.of(SCHEDULING_SERVICE),
            Topic.DELIVERIES.name(), Set.of(EVENT_SERVICE),
            Topic.DELIVERY_REPORTS.name(), Set.of(EVENT_SERVICE, SCHEDULING_SERVICE),
            Topic.FIRED_ALERTS.name(), Set.of(ALERT_SERVICE),
            Topic.ALERT_SOURCES.name(), Set.of(ALERT_SERVICE),
            Topic.MAILED_ALERTS.name(), Set.of(EVENT_SERVICE),
            Topic.FEED_CHANGES.name(), Set.of(CALENDAR_SERVICE),
            Topic.REVOCATIONS.name(), Set.of(ALERT_SERVICE));

    private Readers() {}

    /** By {@link Topic#name()}. Empty for a topic that no store consumes. */
    public static Set<Service> of(String topic) {
        return BY_TOPIC.getOrDefault(topic, Set.of());
    }
}
