package org.kalends.caldav.method;

import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.kalends.caldav.content.Zones;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.Statuses;
import org.kalends.caldav.node.Prop;
import org.kalends.caldav.node.Wanted;
import org.kalends.caldav.xml.Element;
import org.kalends.json.Json;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** The instructions of a PROPPATCH, MKCALENDAR or MKCOL, which succeed or fail together (RFC 4918 section 9.2). */
final class PropertyUpdate {
    private static final int MAX_PROPERTIES = 100;
    private static final Pattern WITH_ALPHA = Pattern.compile("(#\\p{XDigit}{6})\\p{XDigit}{2}");

    /** Apple's clients apply these themselves, and show an error for the whole account if the server refuses them. */
    private static final Set<QName> CLIENTS_OWN = Stream.of(
                    "vevent-datetime", "vevent-date", "vtodo-datetime", "vtodo-date")
            .map(kind -> caldav("default-alarm-" + kind))
            .collect(Collectors.toUnmodifiableSet());

    /** The last instruction for each property: its value, or nothing to remove it. */
    private final Map<QName, Optional<Element>> wanted = new LinkedHashMap<>();

    private final Map<QName, DavError> refused = new HashMap<>();
    private final Set<QName> taken = new HashSet<>();
    private final Map<String, QName> byMember = new HashMap<>();

    PropertyUpdate(List<Element> instructions) {
        for (Element instruction : instructions) {
            boolean sets = instruction.is(dav("set"));
            if (sets || instruction.is(dav("remove"))) {
                instruction
                        .all(dav("prop"))
                        .forEach(list -> list.children()
                                .forEach(each -> wanted.put(
                                        each.name(), Optional.of(each).filter(unused -> sets))));
            }
        }
        wanted.keySet().forEach(Wanted::requireWritable);
        taken.addAll(CLIENTS_OWN);
        if (wanted.size() > MAX_PROPERTIES) {
            throw DavError.badRequest("The request changes more than " + MAX_PROPERTIES + " properties");
        }
    }

    boolean isEmpty() {
        return wanted.isEmpty();
    }

    /** What the reading makes of the value, if the property is being set. It may refuse with a {@link DavError}. */
    <T> Optional<T> take(Prop prop, Function<Element, T> reading) {
        try {
            Optional<T> value =
                    wanted.getOrDefault(prop.qName(), Optional.empty()).map(reading);
            value.ifPresent(unused -> taken.add(prop.qName()));
            return value;
        } catch (DavError error) {
            refused.put(prop.qName(), error);
            return Optional.empty();
        }
    }

    /** Takes those that a calendar or a task list has, as its JMAP properties. */
    ObjectNode takePatch(boolean ofTasks, Clock clock) {
        ObjectNode patch = Json.object();
        take(Prop.DISPLAYNAME, "name", patch, Element::text);
        take(Prop.CALENDAR_DESCRIPTION, "description", patch, Element::text);
        take(
                Prop.CALENDAR_COLOR,
                "color",
                patch,
                value -> WITH_ALPHA.matcher(value.text().strip()).replaceFirst("$1"));
        take(
                Prop.CALENDAR_ORDER,
                "sortOrder",
                patch,
                value -> value.text().strip().matches("\\d{1,10}")
                        ? (Object) Long.valueOf(value.text().strip())
                        : value.text());
        take(
                Prop.CALENDAR_TIMEZONE,
                "timeZone",
                patch,
                value -> value.text().isBlank()
                        ? NullNode.getInstance()
                        : Zones.parse(value.text(), clock).id());
        take(
                Prop.CALENDAR_TIMEZONE_ID,
                "timeZone",
                patch,
                value -> value.text().isBlank()
                        ? NullNode.getInstance()
                        : value.text().strip());
        // Apple's clients say it both ways, even of a task list, which takes no time anyway.
        ObjectNode busy = ofTasks ? Json.object() : patch;
        take(Prop.CALENDAR_FREE_BUSY_SET, "includeInAvailability", busy, value -> availability(value, "YES"));
        take(Prop.SCHEDULE_CALENDAR_TRANSP, "includeInAvailability", busy, value -> availability(value, "opaque"));
        return patch;
    }

    private static String availability(Element value, String busy) {
        return value.children().stream()
                        .anyMatch(child -> child.name().getLocalPart().equals(busy))
                ? "all"
                : "none";
    }

    private void take(Prop prop, String member, ObjectNode patch, Function<Element, Object> reading) {
        if (wanted.containsKey(prop.qName())) {
            taken.add(prop.qName());
            byMember.put(member, prop.qName());
            patch.set(
                    member,
                    take(prop, reading).<JsonNode>map(Json.MAPPER::valueToTree).orElse(null));
        }
    }

    /** Refuses whatever was not taken, and says whether the rest may go ahead. */
    boolean isAcceptable() {
        wanted.forEach((name, value) -> {
            if (!taken.contains(name) && Prop.named(name).isPresent()) {
                refused.putIfAbsent(
                        name,
                        DavError.forbidden(
                                dav("cannot-modify-protected-property"), "The property cannot be changed here"));
            } else if (!taken.contains(name) && value.isPresent()) {
                refused.put(name, new DavError(HttpStatus.FORBIDDEN, "The server keeps no such property"));
            }
        });
        return refused.isEmpty();
    }

    /** Lays a SetError at the properties that it names, or at all. It throws one that concerns none. */
    void refuse(JsonNode error) {
        DavError refusal = CollectionSet.refusal(error);
        if (refusal.status() != HttpStatus.CONFLICT && refusal.status() != HttpStatus.FORBIDDEN) {
            throw refusal;
        }
        List<QName> named = error.path("properties")
                .valueStream()
                .flatMap(member -> Stream.ofNullable(byMember.get(member.asString(""))))
                .toList();
        (named.isEmpty() ? wanted.keySet() : named).forEach(name -> refused.put(name, refusal));
        if (refused.isEmpty()) {
            throw refusal;
        }
    }

    boolean hasFailed() {
        return !refused.isEmpty();
    }

    List<Element> propstats() {
        List<Element> propstats = new ArrayList<>();
        List<Element> others = new ArrayList<>();
        for (QName name : wanted.keySet()) {
            Optional.ofNullable(refused.get(name))
                    .ifPresentOrElse(
                            error -> propstats.add(Statuses.propstat(error, name)), () -> others.add(Element.of(name)));
        }
        if (!others.isEmpty()) {
            propstats.add(Statuses.propstat(hasFailed() ? HttpStatus.FAILED_DEPENDENCY : HttpStatus.OK, others));
        }
        return propstats;
    }
}
