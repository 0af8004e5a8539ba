package org.kalends.jscalendar.validation;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What events and tasks share (JSCalendar section 3), with what JMAP for Calendars adds to it. */
final class CommonSchema {
    /** JMAP keeps these beside the JSCalendar object. */
    static final List<String> JMAP_ONLY = List.of(
            "id",
            "baseEventId",
            "baseTaskId",
            "calendarIds",
            "taskListId",
            "isDraft",
            "isOrigin",
            "utcStart",
            "utcEnd",
            "utcDue");

    private static final String OBSOLETE = "is obsolete in JSCalendar 2.0";
    private static final String RESERVED = "is reserved in JSCalendar 2.0";

    private static final Type RELATIONS = relations();

    private static final Type LINK = new ObjectType("Link")
            .optional("href", Types.ABSOLUTE_URI)
            .optional("blobId", Types.ID)
            .optional("contentType", new Form("a media type such as image/png", Syntax::isMediaType))
            .optional("size", Types.UNSIGNED_INT)
            .optional("rel", new Form("a link relation type such as enclosure, or a URI", Syntax::isLinkRelation))
            .optional("display", MapType.setOf(Form.extensible("badge", "graphic", "fullsize", "thumbnail")))
            .optional("title", Types.STRING)
            .refuse(OBSOLETE + "; use href or blobId", "cid")
            .rule(Rule.that(link -> link.has("href") || link.has("blobId"), "href", "is required, or else blobId"))
            .rule(Rule.that(
                    link -> !link.has("display") || link.text("rel").equalsIgnoreCase("icon"),
                    "display",
                    "needs rel to be icon"));

    private static final Type LOCATION = new ObjectType("Location")
            .optional("name", Types.STRING)
            .optional("description", Types.STRING)
            .optional("locationTypes", MapType.setOf(Types.NON_EMPTY_STRING).notEmpty())
            .optional("coordinates", new Form("a geo: URI such as geo:48.2,16.37", Syntax::isGeoUri))
            .optional("links", MapType.byId(LINK).notEmpty())
            .refuse(OBSOLETE + "; use the event's endTimeZone", "relativeTo", "timeZone")
            .rule(Rule.that(
                    location -> location.size() > (location.has("@type") ? 1 : 0),
                    "must have a property other than @type"));

    private static final Type VIRTUAL_LOCATION = new ObjectType("VirtualLocation")
            .optional("name", Types.STRING)
            .optional("description", Types.STRING)
            .mandatory("uri", Types.ABSOLUTE_URI)
            .optional(
                    "features",
                    MapType.setOf(Form.extensible("audio", "chat", "feed", "moderator", "phone", "screen", "video")));

    static final Type ALERT = new ObjectType("Alert")
            .mandatory("trigger", new TriggerType())
            .optional("acknowledged", Types.UTC_DATE_TIME)
            .optional("relatedTo", RELATIONS)
            .optional("action", Form.extensible("display", "email"));

    private CommonSchema() {}

    /** The type of {@code relatedTo}, with further kinds of relation. */
    static Type relations(String... further) {
        String[] known = Stream.concat(Stream.of("first", "next", "child", "parent", "snooze"), Stream.of(further))
                .toArray(String[]::new);
        return new MapType(
                Types.STRING, new ObjectType("Relation").optional("relation", MapType.setOf(Form.extensible(known))));
    }

    /** A new Participant type, for an object type to complete. */
    static ObjectType participant() {
        Type addresses = MapType.setOf(Types.ABSOLUTE_URI).notEmpty();
        Form role = Form.open("owner", "attendee", "assignee", "optional", "informational", "chair", "required");
        return new ObjectType("Participant")
                .optional("name", Types.STRING)
                .optional("email", Types.EMAIL)
                .optional("description", Types.STRING)
                .optional("descriptionContentType", Types.TEXT_MEDIA_TYPE)
                .optional("calendarAddress", Types.ABSOLUTE_URI)
                .optional("kind", Form.extensible("individual", "group", "location", "resource"))
                .optional("roles", MapType.setOf(role).notEmpty())
                .optional(
                        "participationStatus",
                        Form.extensible("needs-action", "accepted", "declined", "tentative", "delegated"))
                .optional("expectReply", Types.BOOLEAN)
                .optional("sentBy", Types.EMAIL)
                .optional("delegatedTo", addresses)
                .optional("delegatedFrom", addresses)
                .optional("memberOf", addresses)
                .optional("links", MapType.byId(LINK).notEmpty())
                .optional("scheduleSequence", Types.UNSIGNED_INT)
                .optional("scheduleUpdated", Types.UTC_DATE_TIME)
                .needs("description", "descriptionContentType")
                .needs("calendarAddress", "email", "kind", "roles", "participationStatus", "expectReply", "sentBy")
                .needs("calendarAddress", "delegatedTo", "delegatedFrom", "memberOf")
                .refuse(RESERVED + "; use calendarAddress", "sendTo")
                .refuse(RESERVED + " and has no replacement", "invitedBy", "participationComment")
                .refuse(RESERVED + " and has no replacement", "scheduleAgent", "scheduleForceSend", "scheduleStatus")
                .refuse(OBSOLETE + " and has no replacement", "language", "locationId", "progressUpdated");
    }

    /** A new type with the properties that a Group has too. */
    static ObjectType describedObject(String name) {
        return new ObjectType(name)
                .mandatory("@type", Form.oneOf(name))
                .mandatory("uid", Types.NON_EMPTY_STRING)
                .mandatory("version", Form.oneOf("2.0"))
                .optional("prodId", Types.STRING)
                .optional("created", Types.UTC_DATE_TIME)
                .optional("updated", Types.UTC_DATE_TIME)
                .optional("title", Types.STRING, "")
                .optional("description", Types.STRING, "")
                .optional("descriptionContentType", Types.TEXT_MEDIA_TYPE, "text/plain")
                .optional("links", MapType.byId(LINK))
                .optional("locale", Types.LANGUAGE_TAG)
                .optional("keywords", MapType.setOf(Types.STRING))
                .optional("categories", MapType.setOf(Types.ABSOLUTE_URI))
                .optional("color", new Form("a CSS colour name or #rrggbb", Colors::isColor))
                .optional("iCalendar", Types.OPAQUE_OBJECT);
    }

    /** A new type with the common properties, for Event or Task to complete. */
    static ObjectType calendarObject(String name, Type participant) {
        ObjectType type = describedObject(name);
        addMetadata(type);
        addWhatAndWhere(type);
        addRecurrence(type);
        addScheduling(type, participant);
        return type.optional("timeZone", Types.TIME_ZONE)
                .optional("alerts", MapType.byId(ALERT))
                .optional("useDefaultAlerts", Types.BOOLEAN, false)
                .optional("localizations", new MapType(Types.LANGUAGE_TAG, Types.OPAQUE_OBJECT))
                .optional("iCalComponent", Types.OPAQUE_OBJECT)
                .refuse(OBSOLETE + "; use an IANA name in timeZone", "timeZones")
                .spelt(JMAP_ONLY.toArray(String[]::new));
    }

    private static void addMetadata(ObjectType type) {
        Predicate<String> method = Pattern.compile("[a-z0-9-]+").asMatchPredicate();
        type.optional("relatedTo", RELATIONS)
                .optional("sequence", Types.UNSIGNED_INT, 0)
                .optional("method", new Form("an iTIP method in lower case", method));
    }

    private static void addWhatAndWhere(ObjectType type) {
        type.optional("showWithoutTime", Types.BOOLEAN, false)
                .optional("locations", MapType.byId(LOCATION))
                .optional("mainLocationId", Types.ID)
                .optional("virtualLocations", MapType.byId(VIRTUAL_LOCATION))
                .rule(Rule.that(
                        object -> !object.has("mainLocationId")
                                || object.get("locations")
                                        .get(object.text("mainLocationId"))
                                        .has("name"),
                        "mainLocationId",
                        "must be the id of a location that has a name"));
    }

    private static void addRecurrence(ObjectType type) {
        type.optional("recurrenceId", Types.LOCAL_DATE_TIME)
                .optional("recurrenceIdTimeZone", Types.TIME_ZONE)
                .optional("recurrenceRule", RuleSchema.RECURRENCE_RULE)
                .optional("recurrenceOverrides", new MapType(Types.LOCAL_DATE_TIME, Types.OPAQUE_OBJECT))
                .needs("recurrenceId", "recurrenceIdTimeZone")
                .rule(notOnAnInstance("recurrenceRule"))
                .rule(notOnAnInstance("recurrenceOverrides"))
                .refuse(OBSOLETE + "; use recurrenceRule, which is a single rule", "recurrenceRules")
                .refuse(OBSOLETE + "; exclude each date in recurrenceOverrides", "excludedRecurrenceRules")
                .refuse("may only be true, and alone, in a patch in recurrenceOverrides", "excluded");
    }

    private static Rule notOnAnInstance(String property) {
        return Rule.that(
                object -> !object.has("recurrenceId") || object.get(property).size() == 0,
                property,
                "must not be set with recurrenceId");
    }

    private static void addScheduling(ObjectType type, Type participant) {
        type.optional("priority", Types.integer(0, 9), 0)
                .optional("freeBusyStatus", Form.extensible("free", "busy"), "busy")
                .optional("privacy", Form.open("public", "private", "secret"), "public")
                .optional("organizerCalendarAddress", Types.ABSOLUTE_URI)
                .optional("sentBy", Types.EMAIL)
                .optional("participants", MapType.byId(participant))
                .optional("mayInviteSelf", Types.BOOLEAN, false)
                .optional("mayInviteOthers", Types.BOOLEAN, false)
                .optional("hideAttendees", Types.BOOLEAN, false)
                .needs("organizerCalendarAddress", "sentBy")
                .refuse(RESERVED + "; use organizerCalendarAddress", "replyTo")
                .refuse(RESERVED + " and has no replacement", "requestStatus");
    }
}
