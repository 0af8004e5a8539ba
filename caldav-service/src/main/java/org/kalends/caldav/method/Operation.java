package org.kalends.caldav.method;

import java.util.Locale;

/** What a request does, as the metrics tell requests apart. */
public enum Operation {
    OPTIONS,
    GET,
    PUT,
    DELETE,
    MOVE,
    PROPFIND,
    PROPPATCH,
    MKCOL,
    POST,
    CALENDAR_QUERY,
    CALENDAR_MULTIGET,
    FREE_BUSY_QUERY,
    SYNC_COLLECTION,
    PRINCIPAL_SEARCH,
    EXPAND_PROPERTY,
    OTHER;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
