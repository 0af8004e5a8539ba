package org.kalends.jmap;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Optional;

/** The capabilities that Kalends implements. */
public enum Capability {
    CORE("urn:ietf:params:jmap:core"),
    WEBSOCKET("urn:ietf:params:jmap:websocket"),
    CALENDARS("urn:ietf:params:jmap:calendars"),
    CALENDARS_PARSE("urn:ietf:params:jmap:calendars:parse"),
    TASKS("urn:ietf:params:jmap:tasks"),
    TASKS_RECURRENCES("urn:ietf:params:jmap:tasks:recurrences"),
    TASKS_ASSIGNEES("urn:ietf:params:jmap:tasks:assignees"),
    TASKS_ALERTS("urn:ietf:params:jmap:tasks:alerts"),
    TASKS_MULTILINGUAL("urn:ietf:params:jmap:tasks:multilingual"),
    FEEDS("urn:kalends:jmap:feeds"),
    PRINCIPALS("urn:ietf:params:jmap:principals"),
    PRINCIPALS_AVAILABILITY("urn:ietf:params:jmap:principals:availability"),
    SCHEDULING("urn:kalends:jmap:scheduling"),
    WEBPUSH_VAPID("urn:ietf:params:jmap:webpush-vapid"),
    /** What draft-04 had in place of {@link #PRINCIPALS}. */
    CALENDAR_PRINCIPALS("urn:ietf:params:jmap:calendarprincipals");

    private final String uri;

    Capability(String uri) {
        this.uri = uri;
    }

    @JsonValue
    public String uri() {
        return uri;
    }

    public static Optional<Capability> of(String uri) {
        return Arrays.stream(values()).filter(known -> known.uri.equals(uri)).findFirst();
    }
}
