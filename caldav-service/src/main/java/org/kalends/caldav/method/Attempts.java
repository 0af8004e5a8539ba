package org.kalends.caldav.method;

import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.kalends.caldav.backend.Entries;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.node.Site;
import org.kalends.caldav.xml.Element;
import org.kalends.contracts.caldav.ResourceWrite;
import org.kalends.json.Usage;
import org.springframework.http.HttpStatus;

/**
 * A write is worked out from the resource as it was read, and takes effect only if that is still so. Otherwise it starts
 * again, with the client's own conditions, so that no change is ever lost between the two.
 */
record Attempts(Site site) {
    private static final int MAX = 30;

    /** Throws unless it is done. {@code privilege} is the one that a refusal names. */
    ResourceWrite.Result untilSettled(String privilege, Supplier<ResourceWrite.Result> attempt) {
        long held = Usage.current().held();
        for (int i = 0; i < MAX; i++) {
            ResourceWrite.Result result = attempt.get();
            if (result.status() == ResourceWrite.Status.DONE) {
                return result;
            }
            if (result.status() != ResourceWrite.Status.CHANGED) {
                throw refusal(result, privilege);
            }
            Usage.current().releaseTo(held);
        }
        throw new DavError(HttpStatus.SERVICE_UNAVAILABLE, "Others keep changing the resource; nothing was changed");
    }

    private DavError refusal(ResourceWrite.Result result, String privilege) {
        String cause = result.reason();
        return switch (result.status()) {
            case FORBIDDEN ->
                DavError.needs(
                        dav(privilege), site.exchange().href(site.exchange().location()), cause);
            case UID_CONFLICT ->
                uidConflict(Optional.ofNullable(result.holder()).flatMap(this::locate), cause);
            case INVALID -> DavError.forbidden(caldav("valid-calendar-data"), cause);
            case TOO_LARGE -> DavError.forbidden(caldav("max-resource-size"), cause);
            case TOO_MANY_PARTICIPANTS -> DavError.forbidden(caldav("max-attendees-per-instance"), cause);
            case OVER_QUOTA -> DavError.overQuota(cause);
            case RATE_LIMIT -> new DavError(HttpStatus.TOO_MANY_REQUESTS, cause);
            case NO_COLLECTION, CHANGED, DONE -> new DavError(HttpStatus.CONFLICT, cause);
        };
    }

    DavError uidConflict(Optional<Location> holder, String cause) {
        return conflict("no-uid-conflict", holder, cause);
    }

    DavError conflict(String condition, Optional<Location> holder, String cause) {
        List<Element> href =
                holder.map(site.exchange()::href).map(Element::href).stream().toList();
        return new DavError(HttpStatus.CONFLICT, Element.of(caldav(condition), href), cause);
    }

    Optional<Location> locate(ResourceWrite.Place place) {
        return site.services().home().collections().stream()
                .filter(each -> each.ref().equals(place.collection()))
                .findFirst()
                .map(each -> site.home().child(each.segment()).child(place.name()));
    }

    /** The collection in which a resource is to be. */
    Entries parentOf(Location at) {
        return site.entries(at.parent())
                .orElseThrow(() -> site.find(at.parent()).isPresent()
                        ? DavError.needs(
                                dav("bind"),
                                site.exchange().href(at.parent()),
                                "Only a calendar or a task list takes resources")
                        : new DavError(HttpStatus.CONFLICT, "The collection does not exist"));
    }
}
