package org.kalends.caldav.xml;

import java.util.Map;
import java.util.TreeMap;
import javax.xml.namespace.QName;

/** Names in the namespaces that CalDAV clients use. */
public final class Names {
    public static final String DAV = "DAV:";
    private static final String CALDAV = "urn:ietf:params:xml:ns:caldav";
    private static final String CALENDAR_SERVER = "http://calendarserver.org/ns/";
    private static final String APPLE = "http://apple.com/ns/ical/";

    /** By namespace. Every answer declares these at its root. */
    static final Map<String, String> PREFIXES =
            new TreeMap<>(Map.of(DAV, "D", CALDAV, "C", CALENDAR_SERVER, "CS", APPLE, "A"));

    private Names() {}

    public static QName dav(String name) {
        return new QName(DAV, name);
    }

    public static QName caldav(String name) {
        return new QName(CALDAV, name);
    }

    public static QName calendarServer(String name) {
        return new QName(CALENDAR_SERVER, name);
    }

    public static QName apple(String name) {
        return new QName(APPLE, name);
    }

    public static QName kalends(String name) {
        return new QName("urn:kalends:dav", name);
    }
}
