package org.kalends.caldav.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javax.xml.namespace.QName;
import org.kalends.caldav.backend.Entries;
import org.kalends.caldav.backend.Members;
import org.kalends.caldav.backend.Services;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.xml.Element;
import org.kalends.contracts.caldav.Home;
import org.kalends.icalendar.ResourceWriter;
import org.kalends.jscalendar.time.Zone;
import org.kalends.jscalendar.validation.Colors;
import org.kalends.json.Id;

/**
 * A calendar or a task list.
 *
 * @param states has its state, and perhaps those of the collections that are listed with it
 */
public record CollectionNode(Site site, Home.Collection collection, Supplier<Map<Id, String>> states) implements Node {
    /** From before any event that is still edited, so that the zone is right for them all. */
    private static final int ZONE_SINCE = 2008;

    @Override
    public Location location() {
        return site.home().child(collection.segment());
    }

    @Override
    public Optional<Element> property(Prop prop) {
        return switch (prop) {
            case RESOURCETYPE -> prop.marks(dav("collection"), caldav("calendar"));
            case DISPLAYNAME -> prop.is(collection.name());
            case OWNER -> site.link(prop, Location.principal(collection.ref().accountId()));
            case SYNC_TOKEN, GETCTAG ->
                Optional.ofNullable(states.get().get(collection.ref().id()))
                        .map(Services::token)
                        .flatMap(prop::is);
            case CALENDAR_DESCRIPTION -> prop.is(collection.description());
            case CALENDAR_COLOR ->
                Optional.ofNullable(collection.color()).map(Colors::toRgb).flatMap(prop::is);
            case CALENDAR_ORDER -> prop.is(Integer.toString(collection.sortOrder()));
            case CALENDAR_TIMEZONE ->
                collection.timeZone() == null
                        ? Optional.empty()
                        : prop.is(new String(
                                ResourceWriter.bytes(ResourceWriter.calendar(
                                        null, List.of(ResourceWriter.definition(zone(), ZONE_SINCE)))),
                                UTF_8));
            case CALENDAR_TIMEZONE_ID -> prop.is(collection.timeZone());
            case SCHEDULE_CALENDAR_TRANSP -> prop.marks(caldav(collection.countsAsBusy() ? "opaque" : "transparent"));
            case SUPPORTED_CALENDAR_COMPONENT_SET ->
                prop.has(List.of(
                        Element.of(caldav("comp")).with("name", entries().component())));
            case SUPPORTED_CALENDAR_DATA ->
                prop.has(List.of(Element.of(caldav("calendar-data"))
                        .with("content-type", "text/calendar")
                        .with("version", "2.0")));
            case MAX_RESOURCE_SIZE -> prop.is(Integer.toString(site.limits().maxSizeEvent()));
            case MAX_ATTENDEES_PER_INSTANCE ->
                prop.is(Integer.toString(site.limits().maxParticipantsPerEvent()));
            default -> Optional.empty();
        };
    }

    @Override
    public List<QName> privileges() {
        return Privileges.ofCollection(collection.rights());
    }

    @Override
    public Set<Report> reports() {
        return EnumSet.range(Report.CALENDAR_QUERY, Report.EXPAND_PROPERTY);
    }

    @Override
    public Optional<Members> members() {
        return Optional.of(entries());
    }

    public Entries entries() {
        return new Entries(site.services(), site.exchange().user(), collection);
    }

    public boolean isOwn() {
        return collection.ref().accountId().equals(site.exchange().user());
    }

    @Override
    public Zone zone() {
        return Optional.ofNullable(collection.timeZone()).flatMap(Zone::of).orElse(Zone.UTC);
    }
}
