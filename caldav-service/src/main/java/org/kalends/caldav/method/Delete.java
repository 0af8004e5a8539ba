package org.kalends.caldav.method;

import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.kalends.caldav.backend.Entries;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.node.CollectionNode;
import org.kalends.caldav.node.InboxNode;
import org.kalends.caldav.node.Node;
import org.kalends.caldav.node.ResourceNode;
import org.kalends.caldav.node.Site;
import org.kalends.contracts.caldav.Home;
import org.kalends.contracts.caldav.Resource;
import org.kalends.contracts.caldav.ResourceWrite;
import org.kalends.contracts.caldav.TimeRange;
import org.kalends.contracts.directory.Right;
import org.kalends.json.Usage;
import org.springframework.http.HttpStatus;

/** DELETE of a resource, of a message in the inbox, or of a collection with all that is in it. */
record Delete(Site site) {
    private static final int OCTETS_A_NAME = 200;

    void answer() {
        Location at = site.exchange().location();
        Optional<Entries> entries = site.entries(at.parent());
        if (entries.isPresent()) {
            resource(entries.get(), at.name());
        } else {
            Node target = site.target();
            if (target instanceof CollectionNode collection) {
                collection(collection);
            } else if (target instanceof ResourceNode message && message.parent() instanceof InboxNode inbox) {
                new Preconditions(site).require(Optional.of(message.shown()));
                inbox.inbox().delete(message.shown().resource());
            } else {
                throw DavError.needs(dav("unbind"), site.exchange().href(at.parent()), "This cannot be deleted");
            }
        }
        site.exchange().answer(HttpStatus.NO_CONTENT);
    }

    private void resource(Entries entries, String name) {
        new Attempts(site).untilSettled("unbind", () -> {
            Resource resource = entries.find(name).orElseThrow(DavError::notFound);
            new Preconditions(site).require(Optional.of(site.show(entries, resource)));
            return entries.delete(resource, site.exchange().flag("Schedule-Reply"));
        });
    }

    private void collection(CollectionNode node) {
        Home.Collection collection = node.collection();
        new Preconditions(site).requireOfCollection();
        if (!collection.rights().has(Right.DELETE)) {
            throw DavError.needs(
                    dav("unbind"), site.exchange().href(site.home()), "You may not delete this collection");
        }
        if (collection.isDefault() && !collection.holdsTasks()) {
            throw DavError.forbidden(
                    caldav("default-calendar-needed"),
                    "Invitations go to this calendar; make another the default first");
        }
        List<String> meetings = meetingsAhead(node);
        // A sharee's delete may yet be refused for a secret event, and must then have cancelled nothing.
        if (!node.isOwn() && !meetings.isEmpty()) {
            throw DavError.needs(
                    dav("unbind"),
                    site.exchange().href(site.home()),
                    "It has meetings ahead, whose participants must be told: delete those first");
        }
        deleteEach(node.entries(), meetings);
        new CollectionSet(site, collection.type(), collection.ref().accountId())
                .destroy(collection.ref().id());
    }

    /** Nobody needs to hear that a past one has gone. */
    private List<String> meetingsAhead(CollectionNode node) {
        Entries entries = node.entries();
        List<String> names = new ArrayList<>();
        if (node.collection().rights().has(Right.READ_ITEMS)) {
            entries.all(new TimeRange(site.clock().instant(), null, node.zone().id()), true, resource -> {
                if (site.show(entries, resource).scheduleTag().isPresent()) {
                    Usage.current().hold(OCTETS_A_NAME);
                    names.add(resource.name());
                }
            });
        }
        return names;
    }

    /** One by one, so that guests and organizers hear of it (RFC 6638 section 3.2.1.3). */
    private void deleteEach(Entries entries, List<String> names) {
        boolean reply = site.exchange().flag("Schedule-Reply");
        ResourceWrite.Result gone = new ResourceWrite.Result(ResourceWrite.Status.DONE, "", null, null);
        for (int done = 0; done < names.size(); done++) {
            String name = names.get(done);
            try {
                new Attempts(site)
                        .untilSettled(
                                "unbind",
                                () -> entries.find(name)
                                        .map(each -> entries.delete(each, reply))
                                        .orElse(gone));
            } catch (DavError error) {
                throw done == 0
                        ? error
                        : new DavError(
                                error.status(),
                                "The collection stays, without " + done + " of its meetings. " + error.getMessage());
            }
        }
    }
}
