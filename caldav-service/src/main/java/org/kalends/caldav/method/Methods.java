package org.kalends.caldav.method;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.kalends.caldav.backend.Members;
import org.kalends.caldav.content.Shown;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.Exchange;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.node.CollectionNode;
import org.kalends.caldav.node.Node;
import org.kalends.caldav.node.Report;
import org.kalends.caldav.node.ResourceNode;
import org.kalends.caldav.node.Site;
import org.kalends.caldav.node.Wanted;
import org.kalends.caldav.report.CalendarReports;
import org.kalends.caldav.report.FreeBusyReport;
import org.kalends.caldav.report.Outbox;
import org.kalends.caldav.report.PrincipalReports;
import org.kalends.caldav.xml.Element;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** Answers one request by its method. */
public final class Methods {
    public static final String ALLOWED =
            "OPTIONS, GET, HEAD, POST, PUT, DELETE, COPY, MOVE, PROPFIND, PROPPATCH, REPORT, MKCOL, MKCALENDAR";

    private static final String COMPLIANCE = "1, 3, extended-mkcol, calendar-access, calendar-auto-schedule";

    private final Site site;
    private final Exchange exchange;
    private Operation operation = Operation.OTHER;

    @FunctionalInterface
    private interface Answer {
        void give() throws IOException;
    }

    public Methods(Site site) {
        this.site = site;
        exchange = site.exchange();
    }

    /** As far as the request has been understood. */
    public Operation operation() {
        return operation;
    }

    public void answer() throws IOException {
        exchange.header("DAV", COMPLIANCE);
        switch (exchange.request().method()) {
            case "OPTIONS" -> as(Operation.OPTIONS, this::options);
            case "GET", "HEAD" -> as(Operation.GET, this::get);
            case "PUT" -> as(Operation.PUT, () -> new Put(site).answer());
            case "DELETE" -> as(Operation.DELETE, new Delete(site)::answer);
            case "MOVE" -> as(Operation.MOVE, new Move(site, false)::answer);
            case "COPY" -> as(Operation.MOVE, new Move(site, true)::answer);
            case "PROPFIND" -> as(Operation.PROPFIND, this::propfind);
            case "PROPPATCH" -> as(Operation.PROPPATCH, new CollectionMethods(site)::patch);
            case "MKCALENDAR" -> as(Operation.MKCOL, () -> new CollectionMethods(site).make(caldav("mkcalendar")));
            case "MKCOL" -> as(Operation.MKCOL, () -> new CollectionMethods(site).make(dav("mkcol")));
            case "POST" -> as(Operation.POST, this::post);
            case "REPORT" -> report();
            default -> throw new DavError(HttpStatus.METHOD_NOT_ALLOWED, "The server does not have this method");
        }
    }

    private void as(Operation known, Answer answer) throws IOException {
        operation = known;
        answer.give();
    }

    private void options() {
        exchange.header(HttpHeaders.ALLOW, ALLOWED);
        exchange.answer(HttpStatus.OK);
    }

    private void get() throws IOException {
        if (!(site.target() instanceof ResourceNode node)) {
            throw new DavError(
                    HttpStatus.METHOD_NOT_ALLOWED,
                    "This is a CalDAV collection: give its URL to a calendar app, or list it with PROPFIND");
        }
        Shown shown = node.shown();
        Preconditions preconditions = new Preconditions(site);
        preconditions.requireMatch(Optional.of(shown));
        exchange.header(HttpHeaders.ETAG, shown.etag());
        shown.scheduleTag().ifPresent(tag -> exchange.header("Schedule-Tag", tag));
        if (preconditions.isKnown(Optional.of(shown))) {
            exchange.answer(HttpStatus.NOT_MODIFIED);
        } else {
            exchange.answerCalendar(shown.text().getBytes(UTF_8));
        }
    }

    private void post() throws IOException {
        if (!site.target().location().equals(site.home().child(Location.OUTBOX))) {
            throw new DavError(HttpStatus.METHOD_NOT_ALLOWED, "Only the scheduling outbox takes a POST");
        }
        new Outbox(site).post();
    }

    private void propfind() throws IOException {
        Element request = exchange.xml().orElseGet(() -> Element.of(dav("propfind")));
        if (!request.is(dav("propfind"))) {
            throw DavError.badRequest("The body must be a propfind");
        }
        Node target = site.target();
        Exchange.Depth depth = exchange.depth(Exchange.Depth.INFINITY);
        List<Node> children = depth == Exchange.Depth.ZERO ? List.of() : target.children();
        if (depth == Exchange.Depth.INFINITY && !children.isEmpty()) {
            throw DavError.forbidden(dav("propfind-finite-depth"), "Depth must be 0 or 1 here");
        }
        Wanted wanted = new Wanted(site, request, target.zone());
        Optional<Members> members = target.members().filter(unused -> depth != Exchange.Depth.ZERO);
        wanted.answer(xml -> {
            xml.write(wanted.of(target));
            for (Node child : children) {
                xml.write(wanted.of(child));
            }
            if (members.isPresent()) {
                members.get()
                        .all(null, wanted.needsContent(), each -> xml.write(wanted.of(site.resource(target, each))));
            }
        });
    }

    private void report() throws IOException {
        Element request =
                exchange.xml().orElseThrow(() -> DavError.badRequest("The request has no body to name its report"));
        Node target = site.target();
        Report report = target.reports().stream()
                .filter(each -> request.is(each.qName()))
                .findFirst()
                .orElseThrow(() -> DavError.forbidden(
                        dav("supported-report"), "The report is not in this resource's supported-report-set"));
        CalendarReports calendar = new CalendarReports(site, target, request);
        PrincipalReports principal = new PrincipalReports(site, target, request);
        switch (report) {
            case CALENDAR_QUERY -> as(Operation.CALENDAR_QUERY, calendar::query);
            case CALENDAR_MULTIGET -> as(Operation.CALENDAR_MULTIGET, calendar::multiget);
            case SYNC_COLLECTION -> as(Operation.SYNC_COLLECTION, calendar::sync);
            case FREE_BUSY_QUERY ->
                as(Operation.FREE_BUSY_QUERY, () -> FreeBusyReport.answer(site, (CollectionNode) target, request));
            case EXPAND_PROPERTY -> as(Operation.EXPAND_PROPERTY, principal::expand);
            case PRINCIPAL_MATCH -> as(Operation.PRINCIPAL_SEARCH, principal::match);
            case PRINCIPAL_PROPERTY_SEARCH -> as(Operation.PRINCIPAL_SEARCH, principal::search);
            case PRINCIPAL_SEARCH_PROPERTY_SET -> as(Operation.PRINCIPAL_SEARCH, principal::searchable);
        }
    }
}
