package org.kalends.caldav.report;

import static java.util.Objects.requireNonNull;
import static org.kalends.caldav.xml.Names.dav;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import javax.xml.namespace.QName;
import org.kalends.caldav.backend.People;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.http.Statuses;
import org.kalends.caldav.node.Node;
import org.kalends.caldav.node.Prop;
import org.kalends.caldav.node.Site;
import org.kalends.caldav.node.Wanted;
import org.kalends.caldav.xml.Element;
import org.kalends.caldav.xml.Names;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.node.ObjectNode;

/** Principal search (RFC 3744 sections 9.3 to 9.5), and expand-property (RFC 3253 section 3.8). */
public record PrincipalReports(Site site, Node target, Element request) {
    private static final int MAX_PRINCIPALS = 500;
    private static final int MAX_EXPANDED = 100;
    private static final int MAX_CONDITIONS = 20;
    private static final String MAILTO = "mailto:";

    /** By property, the member of a Principal/query filter that searches it. */
    private static final Map<QName, String> SEARCHABLE = Map.of(
            Prop.DISPLAYNAME.qName(), "name",
            Prop.CALENDAR_USER_ADDRESS_SET.qName(), "email",
            Prop.EMAIL_ADDRESS_SET.qName(), "email",
            Prop.CALENDAR_USER_TYPE.qName(), "type");

    public void searchable() throws IOException {
        List<Element> properties = SEARCHABLE.keySet().stream()
                .sorted(Comparator.comparing(QName::getLocalPart))
                .map(name -> Element.of(
                        dav("principal-search-property"),
                        Element.of(dav("prop"), Element.of(name)),
                        Element.of(dav("description"), "The principal's " + SEARCHABLE.get(name))
                                .with("xml:lang", "en")))
                .toList();
        site.exchange().answer(HttpStatus.OK, Element.of(request.name(), properties));
    }

    /** The user's own principal, or the collections in the target whose property names it. */
    public void match() throws IOException {
        Location own = Location.principal(site.exchange().user());
        Optional<Prop> property = request.child(dav("principal-property"))
                .flatMap(each -> each.children().stream().findFirst())
                .flatMap(each -> Prop.named(each.name()));
        List<Node> found = request.has(dav("self"))
                ? site
                        .find(own)
                        .filter(unused -> !target.location().segments().contains(Location.HOMES.name()))
                        .stream()
                        .toList()
                : target.children().stream()
                        .filter(node -> property.flatMap(prop -> site.property(node, prop))
                                .filter(value -> value.children()
                                        .contains(Element.href(site.exchange().href(own))))
                                .isPresent())
                        .toList();
        Wanted wanted = new Wanted(site, request, Zone.UTC);
        wanted.answer(xml -> {
            for (Node node : found) {
                xml.write(wanted.of(node));
            }
        });
    }

    public void search() throws IOException {
        List<ObjectNode> conditions = new ArrayList<>();
        for (Element search : request.all(dav("property-search"))) {
            String match = search.child(dav("match"))
                    .orElseThrow(() -> DavError.badRequest("A property-search has no match"))
                    .text()
                    .strip();
            search.all(dav("prop"))
                    .forEach(list ->
                            list.children().forEach(property -> conditions.add(condition(property.name(), match))));
        }
        if (conditions.size() > MAX_CONDITIONS) {
            throw DavError.badRequest("The search has more than " + MAX_CONDITIONS + " conditions");
        }
        People people = new People(site.services());
        boolean any = request.attribute("test").orElse("").equals("anyof");
        List<Id> ids = people.query(operator(any ? "OR" : "AND", conditions), MAX_PRINCIPALS + 1);
        List<People.Person> found = people.get(ids.subList(0, Math.min(ids.size(), MAX_PRINCIPALS)));
        Wanted wanted = new Wanted(site, request, Zone.UTC);
        wanted.answer(xml -> {
            for (People.Person person : found) {
                xml.write(wanted.of(site.principal(person)));
            }
            if (ids.size() > MAX_PRINCIPALS) {
                xml.write(Statuses.failed(
                        site.exchange().href(target.location()),
                        DavError.tooMany("More than " + MAX_PRINCIPALS + " principals match")));
            }
        });
    }

    /** A property that cannot be searched matches nobody. */
    private static ObjectNode condition(QName property, String match) {
        String lower = match.toLowerCase(Locale.ROOT);
        return switch (SEARCHABLE.getOrDefault(property, "")) {
            case "name" -> Json.object().put("name", match);
            case "type" -> Json.object().put("type", lower.equals("room") ? "location" : lower);
            case "email" ->
                operator(
                        "OR",
                        List.of(
                                Json.object()
                                        .put(
                                                "email",
                                                lower.startsWith(MAILTO) ? match.substring(MAILTO.length()) : match),
                                Json.object().put("calendarAddress", match)));
            default -> operator("NOT", List.of(Json.object()));
        };
    }

    private static ObjectNode operator(String name, List<ObjectNode> conditions) {
        return Json.object()
                .put("operator", name)
                .set("conditions", Json.array().addAll(conditions));
    }

    public void expand() throws IOException {
        Element response = expanded(target, request, new AtomicInteger());
        site.exchange().multistatus(xml -> xml.write(response));
    }

    private Element expanded(Node node, Element list, AtomicInteger nodes) {
        Map<QName, Element> byName = new LinkedHashMap<>();
        for (Element property : list.all(dav("property"))) {
            String name = property.attribute("name")
                    .filter(text -> text.matches("[A-Za-z_][\\w.-]*"))
                    .orElseThrow(() -> DavError.badRequest("A property has no valid name"));
            byName.put(new QName(property.attribute("namespace").orElse(Names.DAV), name), property);
        }
        Element prop = Element.of(
                dav("prop"),
                byName.keySet().stream().map(name -> Element.of(name)).toList());
        return new Wanted(site, Element.of(list.name(), prop), Zone.UTC)
                .of(node, site.exchange().href(node.location()), value -> {
                    Element inner = requireNonNull(byName.get(value.name()));
                    return inner.children().isEmpty() || !value.has(dav("href"))
                            ? value
                            : Element.of(
                                    value.name(),
                                    value.children().stream()
                                            .map(href -> follow(href.text(), inner, nodes))
                                            .toList());
                });
    }

    private Element follow(String href, Element list, AtomicInteger nodes) {
        if (nodes.incrementAndGet() > MAX_EXPANDED) {
            throw DavError.badRequest("The report follows more than " + MAX_EXPANDED + " links");
        }
        return site.exchange()
                .locate(href)
                .flatMap(site::find)
                .map(node -> expanded(node, list, nodes))
                .orElseGet(() -> Statuses.missing(href));
    }
}
