package org.kalends.caldav.report;

import static java.util.Objects.requireNonNull;
import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.kalends.caldav.backend.Members;
import org.kalends.caldav.backend.Services;
import org.kalends.caldav.content.Zones;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.Exchange;
import org.kalends.caldav.http.Statuses;
import org.kalends.caldav.node.InboxNode;
import org.kalends.caldav.node.Node;
import org.kalends.caldav.node.ResourceNode;
import org.kalends.caldav.node.Site;
import org.kalends.caldav.node.Wanted;
import org.kalends.caldav.xml.Element;
import org.kalends.caldav.xml.XmlWriter;
import org.kalends.contracts.caldav.Listing;
import org.kalends.contracts.caldav.Resource;
import org.kalends.contracts.caldav.ResourceQuery;
import org.kalends.jscalendar.time.Zone;

/** The reports that list resources: calendar-query and calendar-multiget (RFC 4791), and sync-collection (RFC 6578). */
public record CalendarReports(Site site, Node target, Element request) {
    public void query() throws IOException {
        Zone floating = request.child(caldav("timezone"))
                .map(each -> Zones.parse(each.text(), site.clock()))
                .orElseGet(target::zone);
        Filter filter = new Filter(
                request.child(caldav("filter")).orElseThrow(() -> Filter.invalid("The query has no filter")),
                floating,
                site.allowance().budget());
        Wanted wanted = new Wanted(site, request, floating);
        // Without a Depth the RFC would have a collection answer for itself alone, which no client means.
        boolean withMembers = site.exchange().depth(Exchange.Depth.ONE) != Exchange.Depth.ZERO;
        wanted.answer(xml -> {
            if (target instanceof ResourceNode resource) {
                if (filter.matches(resource.shown())) {
                    xml.write(wanted.of(resource));
                }
            } else if (withMembers) {
                Members members = target.members().orElseThrow();
                boolean isMet = filter.isMetBy(members);
                members.all(filter.range(), !isMet || wanted.needsContent(), each -> {
                    ResourceNode node = site.resource(target, each);
                    if (isMet || filter.matches(node.shown())) {
                        xml.write(wanted.of(node));
                    }
                });
            }
        });
    }

    /** Each is answered under the href by which it was asked for. */
    public void multiget() throws IOException {
        Node parent = target instanceof ResourceNode resource ? resource.parent() : target;
        Wanted wanted = new Wanted(site, request, target.zone());
        List<String> hrefs = request.all(dav("href")).stream()
                .map(href -> href.text().strip())
                .distinct()
                .toList();
        if (hrefs.isEmpty()) {
            throw DavError.badRequest("calendar-multiget has no href");
        }
        Map<String, String> byName = new LinkedHashMap<>();
        List<String> elsewhere = new ArrayList<>();
        hrefs.forEach(href -> site.exchange()
                .locate(href)
                .filter(at -> at.parent().equals(parent.location()))
                .ifPresentOrElse(at -> byName.putIfAbsent(at.name(), href), () -> elsewhere.add(href)));
        wanted.answer(xml -> {
            parent.members()
                    .orElseThrow()
                    .named(
                            List.copyOf(byName.keySet()),
                            wanted.needsContent(),
                            listing(xml, wanted, parent, name -> requireNonNull(byName.get(name))));
            for (String href : elsewhere) {
                xml.write(Statuses.missing(href));
            }
        });
    }

    public void sync() throws IOException {
        String level = request.child(dav("sync-level"))
                .map(each -> each.text().strip())
                .orElse("1");
        if (!level.equals("1") && !level.equals("infinite")) {
            throw DavError.badRequest("sync-level must be 1 or infinite");
        }
        String token = request.child(dav("sync-token"))
                .map(each -> each.text().strip())
                .orElse("");
        ResourceQuery.Sync sync = new ResourceQuery.Sync(token.isEmpty() ? null : Services.state(token), limit());
        Wanted wanted = new Wanted(site, request, target.zone());
        Exchange exchange = site.exchange();
        if (target instanceof InboxNode inbox
                && sync.limit() < Integer.MAX_VALUE
                && inbox.inbox().countChanged(sync) > sync.limit()) {
            throw DavError.tooMany("The inbox cannot be listed in parts");
        }
        wanted.answer(xml -> {
            Listing.End end = target.members()
                    .orElseThrow()
                    .changed(
                            sync,
                            wanted.needsContent(),
                            listing(
                                    xml,
                                    wanted,
                                    target,
                                    name -> exchange.href(target.location().child(name))));
            if (end.hasMore()) {
                xml.write(Statuses.failed(
                        exchange.href(target.location()),
                        DavError.tooMany("There are more changes; ask again with this token")));
            }
            xml.write(Element.of(dav("sync-token"), Services.token(requireNonNull(end.state()))));
        });
    }

    private int limit() {
        Optional<String> limit = request.child(dav("limit"))
                .flatMap(each -> each.child(dav("nresults")))
                .map(each -> each.text().strip());
        if (limit.isPresent() && !limit.get().matches("[1-9]\\d{0,17}")) {
            throw DavError.badRequest("nresults must be a positive integer");
        }
        return (int) Math.min(Integer.MAX_VALUE, limit.map(Long::parseLong).orElse(Long.MAX_VALUE));
    }

    private Listing listing(XmlWriter xml, Wanted wanted, Node parent, UnaryOperator<String> hrefs) {
        return new Listing() {
            @Override
            public void found(Resource resource) throws IOException {
                xml.write(wanted.of(
                        site.resource(parent, resource), hrefs.apply(resource.name()), UnaryOperator.identity()));
            }

            @Override
            public void missing(String name) throws IOException {
                xml.write(Statuses.missing(hrefs.apply(name)));
            }
        };
    }
}
