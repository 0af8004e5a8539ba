package org.kalends.caldav.node;

import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.kalends.caldav.xml.Element;
import org.kalends.caldav.xml.Names;

/** The properties that the server has. It keeps no others. */
public enum Prop {
    RESOURCETYPE(dav("resourcetype")),
    DISPLAYNAME(dav("displayname")),
    GETETAG(dav("getetag")),
    GETCONTENTTYPE(dav("getcontenttype")),
    GETCONTENTLENGTH(dav("getcontentlength")),
    GETLASTMODIFIED(dav("getlastmodified")),
    CURRENT_USER_PRINCIPAL(dav("current-user-principal")),
    CURRENT_USER_PRIVILEGE_SET(dav("current-user-privilege-set")),
    OWNER(dav("owner")),
    PRINCIPAL_URL(dav("principal-URL")),
    PRINCIPAL_COLLECTION_SET(dav("principal-collection-set")),
    SUPPORTED_REPORT_SET(dav("supported-report-set")),
    SYNC_TOKEN(dav("sync-token")),
    CALENDAR_HOME_SET(caldav("calendar-home-set")),
    CALENDAR_USER_ADDRESS_SET(caldav("calendar-user-address-set")),
    CALENDAR_USER_TYPE(caldav("calendar-user-type")),
    CALENDAR_DESCRIPTION(caldav("calendar-description")),
    CALENDAR_TIMEZONE(caldav("calendar-timezone")),
    CALENDAR_TIMEZONE_ID(caldav("calendar-timezone-id")),
    CALENDAR_FREE_BUSY_SET(caldav("calendar-free-busy-set")),
    SUPPORTED_CALENDAR_COMPONENT_SET(caldav("supported-calendar-component-set")),
    SUPPORTED_CALENDAR_DATA(caldav("supported-calendar-data")),
    SUPPORTED_COLLATION_SET(caldav("supported-collation-set")),
    MAX_RESOURCE_SIZE(caldav("max-resource-size")),
    MAX_ATTENDEES_PER_INSTANCE(caldav("max-attendees-per-instance")),
    SCHEDULE_INBOX_URL(caldav("schedule-inbox-URL")),
    SCHEDULE_OUTBOX_URL(caldav("schedule-outbox-URL")),
    SCHEDULE_DEFAULT_CALENDAR_URL(caldav("schedule-default-calendar-URL")),
    SCHEDULE_CALENDAR_TRANSP(caldav("schedule-calendar-transp")),
    SCHEDULE_TAG(caldav("schedule-tag")),
    GETCTAG(Names.calendarServer("getctag")),
    EMAIL_ADDRESS_SET(Names.calendarServer("email-address-set")),
    CALENDAR_COLOR(Names.apple("calendar-color")),
    CALENDAR_ORDER(Names.apple("calendar-order"));

    private static final Map<QName, Prop> BY_NAME =
            Stream.of(values()).collect(Collectors.toMap(Prop::qName, each -> each));

    @SuppressWarnings("ImmutableEnumChecker") // A QName cannot change.
    private final QName qName;

    Prop(QName qName) {
        this.qName = qName;
    }

    public static Optional<Prop> named(QName name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    public QName qName() {
        return qName;
    }

    /** Those of RFC 4918, and the one with which a client finds its way if a redirect has cost its request the body. */
    boolean isInAllprop() {
        return compareTo(CURRENT_USER_PRINCIPAL) <= 0;
    }

    boolean needsContent() {
        return this == GETCONTENTLENGTH || this == GETLASTMODIFIED || this == SCHEDULE_TAG;
    }

    Optional<Element> is(@Nullable String text) {
        return Optional.ofNullable(text).map(value -> Element.of(qName, value));
    }

    Optional<Element> has(List<Element> children) {
        return Optional.of(Element.of(qName, children));
    }

    /** With an empty element of each name. */
    Optional<Element> marks(QName... names) {
        return has(Stream.of(names).map(name -> Element.of(name)).toList());
    }
}
