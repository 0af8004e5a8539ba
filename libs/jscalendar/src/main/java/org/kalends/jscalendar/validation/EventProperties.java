package org.kalends.jscalendar.validation;

/** The names of an event's top-level properties. */
public final class EventProperties {
    private EventProperties() {}

    /** Whether it is a JSCalendar property that we validate. Those that JMAP keeps beside the object, as id, are not. */
    public static boolean isKnown(String name) {
        return EventSchema.EVENT.names().contains(name);
    }

    /** Whether it has the form of a registered or a vendor's name, and is not a known name in another case. */
    public static boolean isWellFormedName(String name) {
        return EventSchema.EVENT.isWellFormed(name);
    }

    /** Whether an override may hold a pointer to this property, or into it. */
    public static boolean isOverridable(String name) {
        return !PatchCheck.BASE_ONLY.contains(name);
    }
}
