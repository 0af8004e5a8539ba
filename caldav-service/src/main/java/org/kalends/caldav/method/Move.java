package org.kalends.caldav.method;

import static org.kalends.caldav.xml.Names.caldav;

import java.util.List;
import java.util.Optional;
import org.kalends.caldav.backend.Entries;
import org.kalends.caldav.content.Shown;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.Exchange;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.node.Site;
import org.kalends.contracts.caldav.Resource;
import org.kalends.contracts.caldav.ResourceWrite;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.node.ObjectNode;

/** MOVE and COPY of a resource (RFC 4918 sections 9.8 and 9.9). Neither sends a scheduling message. */
final class Move {
    private final Site site;
    private final Attempts attempts;
    private final boolean keep;
    private boolean isNew;

    /** {@code keep} is true for COPY. */
    Move(Site site, boolean keep) {
        this.site = site;
        this.keep = keep;
        attempts = new Attempts(site);
    }

    void answer() {
        Exchange exchange = site.exchange();
        Location at = exchange.location();
        Entries from = site.entries(at.parent())
                .orElseThrow(() -> site.find(at).isPresent()
                        ? new DavError(HttpStatus.FORBIDDEN, "Only an event or a task can be moved or copied")
                        : DavError.notFound());
        Location destination = exchange.locate(exchange.request()
                        .header("Destination")
                        .orElseThrow(() -> DavError.badRequest("The request has no Destination")))
                .orElseThrow(() ->
                        new DavError(HttpStatus.FORBIDDEN, "The Destination is not a CalDAV path of this server"));
        if (destination.equals(at)) {
            throw new DavError(HttpStatus.FORBIDDEN, "The Destination is the resource itself");
        }
        Entries to = attempts.parentOf(destination);
        if (!to.component().equals(from.component())) {
            throw DavError.forbidden(
                    caldav("supported-calendar-component"), "The Destination takes only " + to.component());
        }
        attempts.untilSettled("bind", () -> {
            Resource source = from.find(at.name()).orElseThrow(DavError::notFound);
            Shown shown = site.show(from, source);
            new Preconditions(site).require(Optional.of(shown));
            if (keep && to.accountId().equals(from.accountId())) {
                throw attempts.uidConflict(Optional.of(at), "An account has each UID once");
            }
            shown.scheduleTag().ifPresent(tag -> exchange.header("Schedule-Tag", tag));
            Optional<Resource> replaced = to.current(destination.name());
            if (!exchange.flag("Overwrite") && replaced.isPresent()) {
                throw Preconditions.failed("Overwrite");
            }
            isNew = replaced.isEmpty();
            return to.accountId().equals(from.accountId())
                    ? from.move(source, to.place(destination.name(), replaced), false)
                    : acrossAccounts(from, source, to, destination.name());
        });
        if (isNew) {
            exchange.header(HttpHeaders.LOCATION, exchange.href(destination));
        }
        exchange.answer(isNew ? HttpStatus.CREATED : HttpStatus.NO_CONTENT);
    }

    /** No transaction spans accounts. The copy comes first, so that a failure can leave two and never none. */
    private ResourceWrite.Result acrossAccounts(Entries from, Resource source, Entries to, String name) {
        List<ObjectNode> entries = source.content().entries();
        if (!isNew || entries.stream().anyMatch(entry -> entry.has("organizerCalendarAddress"))) {
            throw new DavError(
                    HttpStatus.FORBIDDEN,
                    "Between two accounts, only what has no attendees is moved or copied, and only to a new name");
        }
        ResourceWrite.Result copied = to.put(name, Optional.empty(), new ResourceWrite.Put(entries, List.of()));
        if (keep || copied.status() != ResourceWrite.Status.DONE) {
            return copied;
        }
        ResourceWrite.Result deleted = from.delete(source, false);
        if (deleted.status() != ResourceWrite.Status.DONE && copied.resource() != null) {
            to.delete(copied.resource(), false);
        }
        return deleted;
    }
}
