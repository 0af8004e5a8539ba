package org.kalends.caldav.report;

import static java.util.Objects.requireNonNull;
import static org.kalends.caldav.xml.Names.caldav;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.kalends.caldav.content.TimeRanges;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.node.CollectionNode;
import org.kalends.caldav.node.Site;
import org.kalends.caldav.xml.Element;
import org.kalends.contracts.caldav.TimeRange;
import org.kalends.icalendar.Property;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.node.ObjectNode;

/** The free-busy-query report (RFC 4791 section 7.10), from the events of one calendar as the user sees them. */
public final class FreeBusyReport {
    private FreeBusyReport() {}

    public static void answer(Site site, CollectionNode target, Element request) throws IOException {
        Element element = request.child(caldav("time-range"))
                .orElseThrow(() -> DavError.badRequest("free-busy-query has no time-range"));
        Zone floating = target.zone();
        TimeRange range = TimeRanges.parse(element, floating, true, DavError::badRequest);
        BusyTime busy = new BusyTime(requireNonNull(range.start()), requireNonNull(range.end()));
        if (!target.collection().holdsTasks()) {
            target.entries().all(range, true, resource -> {
                for (ObjectNode entry : resource.content().entries()) {
                    Series series = Series.of(entry);
                    for (Occurrence each : site.allowance().occurrences(entry, series, range)) {
                        type(each.isOverridden() ? series.instance(each) : entry)
                                .ifPresent(type -> busy.add(type, each.utcStart(floating), each.utcEnd(floating)));
                    }
                }
            });
        }
        site.exchange()
                .answerCalendar(busy.toCalendar(
                        null,
                        site.clock().instant(),
                        List.of(Property.of("UID", UUID.randomUUID().toString()))));
    }

    private static Optional<String> type(ObjectNode event) {
        String status = event.path("status").asString("");
        return status.equals("cancelled")
                        || event.path("freeBusyStatus").asString("").equals("free")
                ? Optional.empty()
                : Optional.of(status.equals("tentative") ? "BUSY-TENTATIVE" : "BUSY");
    }
}
