package org.kalends.caldav.method;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.namespace.QName;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.Exchange;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.http.Statuses;
import org.kalends.caldav.node.CollectionNode;
import org.kalends.caldav.node.InboxNode;
import org.kalends.caldav.node.Node;
import org.kalends.caldav.node.Prop;
import org.kalends.caldav.node.Site;
import org.kalends.caldav.xml.Element;
import org.kalends.contracts.DataType;
import org.kalends.contracts.caldav.Home;
import org.kalends.json.Id;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.node.ObjectNode;

/** PROPPATCH, MKCALENDAR (RFC 4791 section 5.3.1) and extended MKCOL (RFC 5689). */
record CollectionMethods(Site site) {
    private static final int MAX_SEGMENT_OCTETS = 255;

    void patch() throws IOException {
        Exchange exchange = site.exchange();
        PropertyUpdate update = new PropertyUpdate(exchange.xml()
                .filter(root -> root.is(dav("propertyupdate")))
                .map(Element::children)
                .orElse(List.of()));
        if (update.isEmpty()) {
            throw DavError.badRequest("The body must be a propertyupdate that names a property");
        }
        Node target = site.target();
        if (target instanceof CollectionNode node) {
            new Preconditions(site).requireOfCollection();
            Home.Collection collection = node.collection();
            ObjectNode patch = update.takePatch(collection.holdsTasks(), site.clock());
            if (update.isAcceptable() && !patch.isEmpty()) {
                new CollectionSet(site, collection.type(), collection.ref().accountId())
                        .update(collection.ref().id(), patch)
                        .ifPresent(update::refuse);
            }
        } else {
            Optional<Id> byDefault = target instanceof InboxNode
                    ? update.take(Prop.SCHEDULE_DEFAULT_CALENDAR_URL, this::ownCalendar)
                    : Optional.empty();
            if (update.isAcceptable()) {
                byDefault.ifPresent(new CollectionSet(site, DataType.CALENDAR, exchange.user())::makeDefault);
            }
        }
        exchange.multistatus(xml -> xml.write(Statuses.response(exchange.href(target.location()), update.propstats())));
    }

    private Id ownCalendar(Element value) {
        return value.child(dav("href"))
                .flatMap(href -> site.exchange().locate(href.text()))
                .flatMap(site::entries)
                .filter(entries -> !entries.collection().holdsTasks()
                        && entries.accountId().equals(site.exchange().user()))
                .map(entries -> entries.collection().ref().id())
                .orElseThrow(() -> DavError.forbidden(
                        caldav("valid-schedule-default-calendar-URL"), "It must be one of your own calendars"));
    }

    /** RFC 4918 section 9.3. Some clients label XML as something else, so the label counts only once parsing has failed. */
    private static Optional<Element> bodyOfMake(Exchange exchange) throws IOException {
        try {
            return exchange.xml();
        } catch (DavError error) {
            boolean isXml = exchange.request()
                    .header("Content-Type")
                    .filter(type -> type.toLowerCase(Locale.ROOT).contains("xml"))
                    .isPresent();
            throw isXml || error.status() != HttpStatus.BAD_REQUEST
                    ? error
                    : new DavError(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "The body must be XML");
        }
    }

    /** @param root what the body must be, if there is one */
    void make(QName root) throws IOException {
        Exchange exchange = site.exchange();
        Location at = exchange.location();
        Optional<Element> body = bodyOfMake(exchange);
        requireFree(at);
        if (body.filter(each -> !each.is(root)).isPresent()) {
            throw new DavError(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "The body must be a " + root.getLocalPart());
        }
        PropertyUpdate update = new PropertyUpdate(body.map(Element::children).orElse(List.of()));
        boolean isTyped = update.take(Prop.RESOURCETYPE, CollectionMethods::requireCalendar)
                .isPresent();
        if (root.equals(dav("mkcol")) && !isTyped && !update.hasFailed()) {
            throw notACalendar();
        }
        DataType type = update.take(Prop.SUPPORTED_CALENDAR_COMPONENT_SET, CollectionMethods::type)
                .orElse(DataType.CALENDAR);
        ObjectNode properties = update.takePatch(type == DataType.TASK_LIST, site.clock());
        if (properties.path("name").asString("").isBlank()) {
            properties.put("name", at.name());
        }
        if (update.isAcceptable()) {
            new CollectionSet(site, type, exchange.user())
                    .create(at.name(), properties)
                    .ifPresent(update::refuse);
        }
        if (update.hasFailed()) {
            exchange.answer(
                    HttpStatus.FORBIDDEN,
                    Element.of(
                            new QName(root.getNamespaceURI(), root.getLocalPart() + "-response"), update.propstats()));
        } else {
            exchange.answer(HttpStatus.CREATED);
        }
    }

    private void requireFree(Location at) {
        if (site.find(at).isPresent()) {
            throw CollectionSet.exists();
        }
        if (!at.isCollectionOf(site.exchange().user())) {
            throw site.find(at.parent()).isPresent()
                    ? DavError.forbidden(
                            caldav("calendar-collection-location-ok"),
                            "A collection is made directly in your calendar home")
                    : new DavError(HttpStatus.CONFLICT, "The parent collection does not exist");
        }
        if (at.name().getBytes(UTF_8).length > MAX_SEGMENT_OCTETS) {
            throw DavError.forbidden(
                    caldav("calendar-collection-location-ok"),
                    "The name may have at most " + MAX_SEGMENT_OCTETS + " octets");
        }
    }

    private static Element requireCalendar(Element type) {
        if (!type.children().stream()
                .map(Element::name)
                .collect(Collectors.toSet())
                .equals(Set.of(dav("collection"), caldav("calendar")))) {
            throw notACalendar();
        }
        return type;
    }

    private static DavError notACalendar() {
        return DavError.forbidden(dav("valid-resourcetype"), "The resourcetype must be collection and calendar");
    }

    /** A collection holds events or tasks. Clients that ask for both find out which from the property. */
    private static DataType type(Element components) {
        Set<String> names = components.children().stream()
                .map(each -> each.attribute("name").orElse("").toUpperCase(Locale.ROOT))
                .collect(Collectors.toSet());
        if (names.isEmpty() || names.contains("VEVENT")) {
            return DataType.CALENDAR;
        }
        if (names.contains("VTODO")) {
            return DataType.TASK_LIST;
        }
        throw DavError.forbidden(caldav("supported-calendar-component"), "A collection holds VEVENT or VTODO");
    }
}
