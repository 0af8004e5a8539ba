package org.kalends.alert.trigger;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** One time at which an alert is due, for one occurrence. */
public final class Trigger {
    private final Instant at;
    private final Alert alert;
    private final Slot slot;
    private final boolean isOfSeries;

    Trigger(Instant at, Alert alert, Slot slot, boolean isOfSeries) {
        this.at = at;
        this.alert = alert;
        this.slot = slot;
        this.isOfSeries = isOfSeries;
    }

    public Instant at() {
        return at;
    }

    public Id alertId() {
        return alert.id();
    }

    public String uid() {
        return slot.instance().path("uid").stringValue();
    }

    public Action action() {
        return alert.action();
    }

    /** The Alert object, which must not be changed. */
    public ObjectNode alert() {
        return alert.json();
    }

    /** Null if the entry does not recur, and is no single instance of one that does. */
    public @Nullable String recurrenceId() {
        return isOfSeries ? DateTimes.format(slot.recurrenceId()) : null;
    }

    /** The occurrence's properties. Its nested values must not be changed. */
    public ObjectNode instance() {
        return slot.withTimes();
    }

    /** Tells it from the entry's other triggers. An absolute one is the same whichever date it is put down to. */
    public String key() {
        String date = isOfSeries && alert.when() instanceof Alert.Offset ? DateTimes.format(slot.recurrenceId()) : "";
        return at.getEpochSecond() + " " + alert.id() + " " + date;
    }

    @Override
    public String toString() {
        return at + " " + alert.id() + " " + recurrenceId();
    }
}
