package org.kalends.event.store;

/** An event, with the own properties of the user for whom it was read. Those of the account's owner are in the event. */
public record EventRow(StoredEvent event, UserProperties own) {
    public static EventRow of(StoredEvent event) {
        return new EventRow(event, UserProperties.none());
    }

    /** What it counts as towards the account's quota. */
    public long octets() {
        return (long) event.octets() + own.octets();
    }
}
