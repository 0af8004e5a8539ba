package org.kalends.process.faults;

import java.util.Locale;

/** The kinds of request in the load. */
enum Operation {
    CREATE_EVENT,
    UPDATE_EVENT,
    DESTROY_EVENT,
    READ_AVAILABILITY,
    CREATE_CALENDAR,
    DESTROY_CALENDAR,
    CREATE_IN_DESTROYED_CALENDAR,
    GRANT,
    REVOKE,
    READ_AS_SHAREE,
    INVITE,
    CHANGE_INVITATION,
    FIND_INVITATION,
    REPLY,
    REPLY_BY_LINK,
    SET_ALERTS,
    SYNC;

    /** Whether the server may say no for another reason than an outage. */
    boolean mayBeRejected() {
        return this == CREATE_IN_DESTROYED_CALENDAR || this == READ_AS_SHAREE;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
