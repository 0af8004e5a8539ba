package org.kalends.caldav.node;

import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.kalends.caldav.content.CalendarData;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.Exchange;
import org.kalends.caldav.http.Statuses;
import org.kalends.caldav.xml.Element;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Usage;
import org.springframework.http.HttpStatus;

/** The properties that a PROPFIND or a REPORT asks for, and the answer for one node. */
public final class Wanted {
    private static final QName CALENDAR_DATA = caldav("calendar-data");

    /** Each is answered for every resource of a collection. */
    private static final int MAX_ELEMENTS = 500;

    private static final int MAX_CHARACTERS = 30_000;

    private final Site site;
    private final Set<QName> named = new LinkedHashSet<>();
    private final List<Prop> implied;
    private final boolean namesOnly;
    private final Optional<CalendarData> data;

    /** @param request has DAV:prop, DAV:propname or DAV:allprop; with none it means the last */
    public Wanted(Site site, Element request, Zone floating) {
        this.site = site;
        Optional<Element> list = request.child(dav("prop")).or(() -> request.child(dav("include")));
        if (list.map(Element::size).orElse(0) > MAX_ELEMENTS) {
            throw DavError.badRequest("The list of properties has more than " + MAX_ELEMENTS + " elements");
        }
        list.ifPresent(each -> each.children().forEach(child -> named.add(child.name())));
        if (named.stream().mapToInt(name -> name.toString().length()).sum() > MAX_CHARACTERS) {
            throw DavError.badRequest("The names of the properties have more than " + MAX_CHARACTERS + " characters");
        }
        named.forEach(Wanted::requireWritable);
        namesOnly = request.has(dav("propname"));
        implied = Stream.of(Prop.values())
                .filter(prop -> namesOnly || (!request.has(dav("prop")) && prop.isInAllprop()))
                .filter(prop -> !named.contains(prop.qName()))
                .toList();
        data = list.flatMap(each -> each.child(CALENDAR_DATA))
                .map(each -> new CalendarData(each, floating, site.allowance()));
    }

    /** A name is sent back with its namespace as the default one, which these two may not be. */
    public static void requireWritable(QName name) {
        if (Set.of(XMLConstants.XML_NS_URI, XMLConstants.XMLNS_ATTRIBUTE_NS_URI).contains(name.getNamespaceURI())) {
            throw DavError.badRequest("No property is in a namespace of XML's own");
        }
    }

    public boolean needsContent() {
        return data.isPresent()
                || !implied.isEmpty()
                || named.stream()
                        .flatMap(name -> Prop.named(name).stream())
                        .anyMatch(prop -> prop.needsContent() || prop == Prop.CURRENT_USER_PRIVILEGE_SET);
    }

    /** Answers with a multistatus, which is streamed unless it can meet a limit on the way. */
    public void answer(Exchange.Responses responses) throws IOException {
        if (expands()) {
            site.exchange().spooledMultistatus(responses, site.allowance()::spooled);
        } else {
            site.exchange().multistatus(responses);
        }
    }

    private boolean expands() {
        return data.filter(CalendarData::expands).isPresent();
    }

    public Element of(Node node) {
        return of(node, site.exchange().href(node.location()), UnaryOperator.identity());
    }

    /** @param finish is given each property that was found */
    public Element of(Node node, String href, UnaryOperator<Element> finish) {
        Usage.current().pause();
        List<Element> found = new ArrayList<>();
        List<Element> missing = new ArrayList<>();
        List<Element> propstats = new ArrayList<>();
        for (Prop prop : implied) {
            attempt(
                    node,
                    prop.qName(),
                    propstats,
                    value -> found.add(namesOnly ? Element.of(prop.qName()) : value),
                    () -> {});
        }
        for (QName name : named) {
            attempt(
                    node,
                    name,
                    propstats,
                    value -> found.add(finish.apply(value)),
                    () -> missing.add(Element.of(name)));
        }
        if (!missing.isEmpty() && !site.exchange().isBrief()) {
            propstats.add(Statuses.propstat(HttpStatus.NOT_FOUND, missing));
        }
        if (!found.isEmpty() || propstats.isEmpty()) {
            propstats.add(0, Statuses.propstat(HttpStatus.OK, found));
        }
        return Statuses.response(href, propstats);
    }

    /** One resource that is too large to write must not hide the others. */
    private void attempt(Node node, QName name, List<Element> failures, Consumer<Element> found, Runnable missing) {
        try {
            Optional<Element> value = name.equals(CALENDAR_DATA) && node instanceof ResourceNode resource
                    ? data.flatMap(each -> each.of(resource.shown())).map(text -> Element.of(name, text))
                    : Prop.named(name).flatMap(prop -> site.property(node, prop));
            value.ifPresentOrElse(found, missing);
        } catch (DavError error) {
            if (error.status() != HttpStatus.INSUFFICIENT_STORAGE || expands()) {
                throw error;
            }
            failures.add(Statuses.propstat(error, name));
        }
    }
}
