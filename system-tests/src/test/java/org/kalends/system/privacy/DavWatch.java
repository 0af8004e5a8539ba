package org.kalends.system.privacy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.contracts.directory.Right;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Kind;
import org.kalends.system.harness.Xml;
import org.kalends.system.privacy.SharingModel.Calendar;
import org.kalends.system.privacy.SharingModel.Event;

/** One user's CalDAV client at one calendar or task list. Each answer must have just what the model lets them see. */
final class DavWatch {
    static final String DATA = "<D:getetag/><C:calendar-data/>";

    private static final Pattern NAME = Pattern.compile("kalends-([\\w-]+)\\.ics");
    private static final DateTimeFormatter UTC = DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'");

    final Seat seat;
    final Calendar calendar;
    private final SharingModel model;
    private final Dav dav;
    private final String path;

    /** The markers that the syncs have left in each resource. */
    private final Map<String, Set<String>> held = new HashMap<>();

    private String token = "";
    private int deltas;

    DavWatch(SharingModel model, Seat seat, Calendar calendar) {
        this.model = model;
        this.seat = seat;
        this.calendar = calendar;
        dav = new Dav(seat.user());
        path = dav.collection(calendar.id());
    }

    /** The markers in a text, be they folded or in the name of a resource. */
    static Set<String> markersIn(String text) {
        String plain = NAME.matcher(Dav.unfold(text.replace("&#13;", "")))
                .replaceAll(name -> " " + new String(Base64.getUrlDecoder().decode(name.group(1)), UTF_8) + " ");
        return SharingModel.MARKER
                .matcher(plain)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    static Set<String> markersIn(Http.Reply reply) {
        return markersIn(reply.headers() + " " + reply.text());
    }

    /** How many syncs from a kept token had something to tell. */
    int deltas() {
        return deltas;
    }

    boolean isReadable() {
        return model.rights(seat.user().id(), calendar).contains(Right.READ_ITEMS);
    }

    boolean sees(Event event) {
        return isReadable()
                && event.calendars.contains(calendar)
                && model.sees(seat.user().id(), event);
    }

    private boolean isListed() {
        return model.reveals(seat.user().id(), calendar);
    }

    private List<Event> seen() {
        return model.events.stream().filter(this::sees).toList();
    }

    private Set<String> markersOf(Event event) {
        return sees(event) ? model.markers(seat.user().id(), event) : Set.of();
    }

    private Set<String> markers() {
        return seen().stream().flatMap(event -> markersOf(event).stream()).collect(Collectors.toSet());
    }

    private String pathOf(Event event) {
        return path + "kalends-" + Base64.getUrlEncoder().withoutPadding().encodeToString(event.uid.getBytes(UTF_8))
                + ".ics";
    }

    void checkHome() {
        Xml home = dav.propfind(dav.home(), 1, "<D:displayname/><D:sync-token/><CS:getctag/>");
        for (Calendar each : model.calendars) {
            assertThat(home.text().contains(each.id()))
                    .as("whether %s is in the home", each)
                    .isEqualTo(model.reveals(seat.user().id(), each));
        }
    }

    void checkListings() {
        Http.Reply listing = dav.xml(path, "<D:propfind><D:allprop/></D:propfind>")
                .header("Depth", "1")
                .send("PROPFIND");
        assertShows(listing, seen().stream().map(event -> event.uid).collect(Collectors.toSet()));
        assertShows(query(DATA, ""), markers());
        assertShows(
                query(
                        "<C:calendar-data><C:expand start='20270301T000000Z' end='20270316T000000Z'/></C:calendar-data>",
                        ""),
                markers());
        assertShows(sync(""), markers());
        checkMultiget();
        if (seat.kind() == Kind.EVENTS) {
            checkFreeBusy();
        }
    }

    /** It asks for every event of the account, hidden or elsewhere. */
    private void checkMultiget() {
        Http.Reply reply = dav.tryReport(
                path,
                Stream.concat(
                                Stream.of(path + "none.ics"),
                                model.eventsOf(calendar.accountId()).stream().map(this::pathOf))
                        .map(href -> "<D:href>" + href + "</D:href>")
                        .collect(Collectors.joining(
                                "", "<C:calendar-multiget><D:prop>" + DATA + "</D:prop>", "</C:calendar-multiget>")));
        if (!isReadable()) {
            assertThat(markersIn(NAME.matcher(reply.text()).replaceAll(""))).isEmpty();
            return;
        }
        Xml answer = Xml.of(reply.expect(207));
        for (Event event : model.eventsOf(calendar.accountId())) {
            assertThat(markersIn(
                            String.join("\n", answer.response(pathOf(event)).texts("calendar-data"))))
                    .isEqualTo(markersOf(event));
            assertThat(answer.withStatus(404).contains(pathOf(event))).isEqualTo(!sees(event));
        }
    }

    private void checkFreeBusy() {
        Http.Reply reply = dav.tryReport(
                path,
                "<C:free-busy-query><C:time-range start='20270309T000000Z' end='20270315T000000Z'/></C:free-busy-query>");
        assertThat(markersIn(reply)).isEmpty();
        assertThat(Dav.unfold(reply.text()).lines().filter(line -> line.startsWith("FREEBUSY")))
                .containsExactlyInAnyOrderElementsOf(seen().stream()
                        .map(event -> "FREEBUSY;FBTYPE=BUSY:" + UTC.format(event.movedTo) + "/"
                                + UTC.format(event.movedTo.plusHours(1)))
                        .toList());
    }

    void checkGet(Event event) {
        Http.Reply reply = seat.user().http(pathOf(event)).get();
        if (sees(event)) {
            assertThat(markersIn(reply.expect(200))).isEqualTo(markersOf(event));
        } else {
            Http.Reply absent = seat.user().http(path + "none.ics").get();
            assertThat(reply.expect(absent.status()).text().replace(pathOf(event), path + "none.ics"))
                    .isEqualTo(absent.text());
            assertThat(reply.header("ETag")).isNull();
        }
    }

    /** The filter names the property that has the marker, so that it would match if the user could see that. */
    void checkTextMatch(Event event, String property, String marker) {
        String condition = "<C:text-match>" + marker + "</C:text-match>";
        Http.Reply reply = query(
                "<D:getetag/>",
                "<C:comp-filter name='%s'><C:prop-filter name='%s'>%s</C:prop-filter></C:comp-filter>"
                        .formatted(
                                component(),
                                property,
                                property.equals("ATTENDEE")
                                        ? "<C:param-filter name='CN'>" + condition + "</C:param-filter>"
                                        : condition));
        assertShows(reply, markersOf(event).contains(marker) ? Set.of(event.uid) : Set.of());
    }

    /** A removal may name only what the user could once see. */
    void checkKeptToken(Set<String> everVisible) {
        Http.Reply reply = sync(token);
        if (!token.isEmpty() && reply.text().contains("valid-sync-token")) {
            assertThat(markersIn(reply)).isEmpty();
            token = "";
            held.clear();
            reply = sync(token);
        }
        assertThat(everVisible).containsAll(markersIn(reply));
        if (!isReadable() && reply.status() != 207) {
            assertThat(markersIn(reply)).isEmpty();
            return;
        }
        Xml changes = Xml.of(reply.expect(207));
        deltas += token.isEmpty() || changes.all("response").isEmpty() ? 0 : 1;
        token = changes.text("sync-token");
        changes.withStatus(404).forEach(held::remove);
        changes.found()
                .forEach(href -> held.put(href, markersIn(changes.response(href).text("calendar-data"))));
        assertThat(held).isEqualTo(seen().stream().collect(Collectors.toMap(this::pathOf, this::markersOf)));
    }

    /** Writes back what GET gives, with this title. Returns whether that was accepted. */
    boolean put(Event event, String title) {
        String text = seat.user().http(pathOf(event)).get().expect(200).text();
        Http.Reply reply = dav.put(pathOf(event), text.replace("SUMMARY:" + event.title, "SUMMARY:" + title));
        assertThat(markersOf(event)).containsAll(markersIn(reply));
        assertThat(reply.status()).as(reply::text).isIn(204, 403);
        return reply.status() == 204;
    }

    /** Neither the name nor the uid of an event that is hidden here tells more of it than the user may know. */
    void checkPutOver(Event event) {
        Map.of(pathOf(event), "other", path + "other.ics", event.uid).forEach((target, uid) -> {
            Http.Reply reply = dav.put(target, Dav.wrap(Dav.component(component(), uid, "DTSTART:20270301T090000Z")));
            assertThat(reply.status()).as(reply::text).isIn(403, 409);
            // The refusal may repeat the path that it was sent to.
            assertThat(model.visible(seat.user().id(), calendar.accountId()))
                    .containsAll(markersIn(reply.headers() + " " + reply.text().replace(target, "")));
        });
    }

    private void assertShows(Http.Reply reply, Set<String> wanted) {
        assertThat(reply.status())
                .as(reply::text)
                .isIn(isReadable() ? List.of(207) : isListed() ? List.of(207, 403) : List.of(404));
        assertThat(markersIn(reply)).as(reply::text).isEqualTo(wanted);
    }

    private String component() {
        return seat.kind() == Kind.EVENTS ? "VEVENT" : "VTODO";
    }

    private Http.Reply query(String properties, String filter) {
        return dav.tryReport(
                path,
                "<C:calendar-query><D:prop>" + properties + "</D:prop><C:filter><C:comp-filter name='VCALENDAR'>"
                        + filter + "</C:comp-filter></C:filter></C:calendar-query>");
    }

    private Http.Reply sync(String since) {
        return dav.tryReport(
                path,
                "<D:sync-collection><D:sync-token>" + since + "</D:sync-token><D:sync-level>1</D:sync-level><D:prop>"
                        + DATA + "</D:prop></D:sync-collection>");
    }
}
