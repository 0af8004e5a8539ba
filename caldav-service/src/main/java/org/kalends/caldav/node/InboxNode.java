package org.kalends.caldav.node;

import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.xml.namespace.QName;
import org.kalends.caldav.backend.Inbox;
import org.kalends.caldav.backend.Members;
import org.kalends.caldav.backend.Services;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.xml.Element;
import org.kalends.contracts.caldav.Home;

/** The scheduling inbox. */
public record InboxNode(Site site) implements Node {
    @Override
    public Location location() {
        return site.home().child(Location.INBOX);
    }

    @Override
    public Optional<Element> property(Prop prop) {
        return switch (prop) {
            case RESOURCETYPE -> prop.marks(dav("collection"), caldav("schedule-inbox"));
            case SYNC_TOKEN, GETCTAG -> prop.is(Services.token(inbox().state()));
            case SCHEDULE_DEFAULT_CALENDAR_URL ->
                prop.has(calendars(each -> each.isDefault()
                        && each.ref().accountId().equals(site.exchange().user())));
            case CALENDAR_FREE_BUSY_SET -> prop.has(calendars(Home.Collection::countsAsBusy));
            default -> Optional.empty();
        };
    }

    private List<Element> calendars(Predicate<Home.Collection> wanted) {
        return site.services().home().collections().stream()
                .filter(each -> !each.holdsTasks() && wanted.test(each))
                .map(each -> Element.href(site.exchange().href(site.home().child(each.segment()))))
                .toList();
    }

    @Override
    public List<QName> privileges() {
        return Privileges.OF_INBOX;
    }

    @Override
    public Set<Report> reports() {
        return EnumSet.of(
                Report.CALENDAR_QUERY, Report.CALENDAR_MULTIGET, Report.SYNC_COLLECTION, Report.EXPAND_PROPERTY);
    }

    @Override
    public Optional<Members> members() {
        return Optional.of(inbox());
    }

    public Inbox inbox() {
        return new Inbox(site.services(), site.exchange().user());
    }
}
