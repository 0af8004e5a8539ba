package org.kalends.caldav.method;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.kalends.caldav.xml.Names.caldav;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.kalends.caldav.backend.Entries;
import org.kalends.caldav.content.Shown;
import org.kalends.caldav.content.Submission;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.Exchange;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.node.Site;
import org.kalends.contracts.caldav.Resource;
import org.kalends.contracts.caldav.ResourceWrite;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.NoRoomException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** PUT of a calendar object resource (RFC 4791 section 5.3.2). */
final class Put {
    private final Site site;
    private final Exchange exchange;
    private final Attempts attempts;
    private final Location at;
    private boolean isNew;

    Put(Site site) {
        this.site = site;
        exchange = site.exchange();
        attempts = new Attempts(site);
        at = exchange.location();
    }

    void answer() throws IOException {
        Entries entries = attempts.parentOf(at);
        exchange.requireCalendarType();
        byte[] body = exchange.body(site.limits().maxSizeParse()).orElseThrow(this::tooLarge);
        Resource stored = attempts.untilSettled("write-content", () -> attempt(entries, body))
                .resource();
        if (stored != null) {
            Shown shown = site.show(entries, stored);
            shown.scheduleTag().ifPresent(tag -> exchange.header("Schedule-Tag", tag));
            // Section 5.3.4: with an ETag, the client would take what it sent for what is stored.
            if (isText(shown, body)) {
                exchange.header(HttpHeaders.ETAG, shown.etag());
            }
        }
        exchange.answer(isNew ? HttpStatus.CREATED : HttpStatus.NO_CONTENT);
    }

    private static boolean isText(Shown shown, byte[] body) {
        try {
            return Arrays.equals(shown.text().getBytes(UTF_8), body);
        } catch (DavError | NoRoomException tooLarge) {
            return false;
        }
    }

    private ResourceWrite.Result attempt(Entries entries, byte[] body) {
        Optional<Resource> current = entries.current(at.name());
        Optional<Shown> shown = current.map(each -> site.show(entries, each));
        new Preconditions(site).require(shown);
        isNew = current.isEmpty();
        // What the server has sent, it must take back: iCalendar can be much longer than the same in JSCalendar.
        if (body.length > site.limits().maxSizeEvent()
                && body.length > 2L * shown.map(each -> each.text().length()).orElse(0)) {
            throw tooLarge();
        }
        ResourceWrite.Put put = read(entries, body, shown);
        ResourceWrite.Result result = entries.put(at.name(), current, put);
        ResourceWrite.Place holder = result.holder();
        if (holder == null) {
            return result;
        }
        if (holder.collection().equals(entries.collection().ref())) {
            return fileInvitation(holder, entries, put, body).orElse(result);
        }
        Optional<ResourceWrite.Result> copied = copy(holder, entries, body);
        if (copied.isEmpty() && put.entries().get(0).has("organizerCalendarAddress")) {
            throw attempts.conflict("unique-scheduling-object-resource", attempts.locate(holder), result.reason());
        }
        return copied.orElse(result);
    }

    /**
     * Some clients answer an invitation by filing it from the inbox as UID.ics, unaware that the server has filed it
     * already. The copy takes that name, and the PUT starts again as an edit of it.
     */
    private Optional<ResourceWrite.Result> fileInvitation(
            ResourceWrite.Place holder, Entries entries, ResourceWrite.Put put, byte[] body) {
        if (!at.name().equals(put.entries().get(0).path("uid").asString("") + ".ics")
                || exchange.request().header("If-None-Match").isPresent()) {
            return Optional.empty();
        }
        return entries.find(holder.name())
                .filter(copy ->
                        !copy.content().isOrigin() && !copy.content().selves().isEmpty())
                .map(copy -> {
                    // An edit that is going to be refused must leave the name too.
                    read(entries, body, Optional.of(site.show(entries, copy)));
                    return entries.move(copy, entries.place(at.name(), Optional.empty()), false);
                })
                .map(renamed -> renamed.status() == ResourceWrite.Status.DONE
                        ? new ResourceWrite.Result(ResourceWrite.Status.CHANGED, "", null, null)
                        : renamed);
    }

    /**
     * An account has each uid once, and many clients move an event by putting it into the new calendar before they delete
     * it from the old. So the same event goes into both, and nobody is cancelled and invited again.
     */
    private Optional<ResourceWrite.Result> copy(ResourceWrite.Place holder, Entries to, byte[] body) {
        return attempts.locate(holder)
                .flatMap(place -> site.entries(place.parent()))
                .flatMap(from -> from.find(holder.name())
                        .filter(resource -> isCopyOf(site.show(from, resource), to, body))
                        .map(resource -> from.move(resource, to.place(at.name(), Optional.empty()), true)));
    }

    private boolean isCopyOf(Shown original, Entries to, byte[] body) {
        return Submission.isCopyOf(read(to, body, Optional.of(original)), original);
    }

    private ResourceWrite.Put read(Entries entries, byte[] body, Optional<Shown> current) {
        try {
            return Submission.of(
                    body,
                    entries.collection().holdsTasks() ? EntryKind.TASK : EntryKind.EVENT,
                    current,
                    exchange.request().header(Preconditions.SCHEDULE_TAG_MATCH).isPresent(),
                    site.services()::isOwn,
                    new ShareesMeeting(site, entries, current)::handToAccount);
        } catch (Submission.UidChangedException e) {
            throw attempts.uidConflict(Optional.of(at), String.valueOf(e.getMessage()));
        }
    }

    private DavError tooLarge() {
        return DavError.forbidden(
                caldav("max-resource-size"),
                "The resource is larger than maxSizeEvent, which is "
                        + site.limits().maxSizeEvent() + " octets");
    }
}
