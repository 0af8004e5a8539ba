package org.kalends.caldav.node;

import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import javax.xml.namespace.QName;

/** The reports that the server knows. */
public enum Report {
    CALENDAR_QUERY(caldav("calendar-query")),
    CALENDAR_MULTIGET(caldav("calendar-multiget")),
    FREE_BUSY_QUERY(caldav("free-busy-query")),
    SYNC_COLLECTION(dav("sync-collection")),
    EXPAND_PROPERTY(dav("expand-property")),
    PRINCIPAL_MATCH(dav("principal-match")),
    PRINCIPAL_PROPERTY_SEARCH(dav("principal-property-search")),
    PRINCIPAL_SEARCH_PROPERTY_SET(dav("principal-search-property-set"));

    @SuppressWarnings("ImmutableEnumChecker") // A QName cannot change.
    private final QName qName;

    Report(QName qName) {
        this.qName = qName;
    }

    public QName qName() {
        return qName;
    }
}
