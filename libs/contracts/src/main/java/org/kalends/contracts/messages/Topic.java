package org.kalends.contracts.messages;

import java.time.Duration;
import java.util.List;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.contracts.alerts.MailedAlert;
import org.kalends.contracts.directory.DirectoryRecord;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.contracts.scheduling.DeliveryReport;
import org.kalends.contracts.scheduling.Outgoing;

/** A Kafka topic whose messages have bodies of type T. Its full name starts with the deployment's prefix and a dot. */
public record Topic<T>(String name, Class<T> bodyType) {
    public static final Topic<DirectoryRecord> DIRECTORY = new Topic<>("directory.v1", DirectoryRecord.class);
    public static final Topic<StateChange> STATE_CHANGES = new Topic<>("state-changes.v1", StateChange.class);
    public static final Topic<Outgoing> SCHEDULING = new Topic<>("scheduling.v1", Outgoing.class);
    public static final Topic<Delivery> DELIVERIES = new Topic<>("deliveries.v1", Delivery.class);
    public static final Topic<DeliveryReport> DELIVERY_REPORTS =
            new Topic<>("delivery-reports.v1", DeliveryReport.class);
    public static final Topic<FeedChange> FEED_CHANGES = new Topic<>("feed-changes.v1", FeedChange.class);
    public static final Topic<FiredAlerts> FIRED_ALERTS = new Topic<>("fired-alerts.v1", FiredAlerts.class);
    public static final Topic<Revocation> REVOCATIONS = new Topic<>("revocations.v1", Revocation.class);
    public static final Topic<AlertSources> ALERT_SOURCES = new Topic<>("alert-sources.v1", AlertSources.class);
    public static final Topic<MailedAlert> MAILED_ALERTS = new Topic<>("mailed-alerts.v1", MailedAlert.class);
    public static final Topic<DeadLetter> DEAD_LETTERS = new Topic<>("dead-letters.v1", DeadLetter.class);

    public static final List<Topic<?>> ALL = List.of(
            DIRECTORY,
            STATE_CHANGES,
            SCHEDULING,
            DELIVERIES,
            DELIVERY_REPORTS,
            FIRED_ALERTS,
            ALERT_SOURCES,
            MAILED_ALERTS,
            FEED_CHANGES,
            REVOCATIONS,
            DEAD_LETTERS);

    /** Room for an event before and after a change. */
    public static final int MAX_MESSAGE_OCTETS = 4 * 1024 * 1024;

    /** How long Kafka keeps a message, on every topic but that of the dead letters. */
    public static final Duration RETENTION = Duration.ofDays(7);
}
