package org.kalends.caldav.node;

import static org.kalends.caldav.xml.Names.dav;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.kalends.caldav.backend.People;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.xml.Element;
import org.kalends.caldav.xml.Names;

/** A person, group, room or resource. Only the user's own has a home, an inbox and an outbox. */
record PrincipalNode(Site site, People.Person person) implements Node {
    @Override
    public Location location() {
        return Location.principal(person.id());
    }

    @Override
    public Optional<Element> property(Prop prop) {
        return switch (prop) {
            case RESOURCETYPE -> prop.marks(dav("collection"), dav("principal"));
            case DISPLAYNAME -> prop.is(person.name());
            case PRINCIPAL_URL -> site.link(prop, location());
            case CALENDAR_HOME_SET -> own(prop, site.home());
            case SCHEDULE_INBOX_URL -> own(prop, site.home().child(Location.INBOX));
            case SCHEDULE_OUTBOX_URL -> own(prop, site.home().child(Location.OUTBOX));
            case CALENDAR_USER_ADDRESS_SET ->
                prop.has((isUser()
                                ? site.services().home().addresses().stream()
                                : Stream.ofNullable(person.calendarAddress()))
                        .map(Element::href)
                        .toList());
            case EMAIL_ADDRESS_SET ->
                prop.has(Stream.ofNullable(person.email())
                        .map(email -> Element.of(Names.calendarServer("email-address"), email))
                        .toList());
            case CALENDAR_USER_TYPE ->
                prop.is(
                        switch (person.type()) {
                            case "location" -> "ROOM";
                            case "other" -> "UNKNOWN";
                            default -> person.type().toUpperCase(Locale.ROOT);
                        });
            default -> Optional.empty();
        };
    }

    private boolean isUser() {
        return person.id().equals(site.exchange().user());
    }

    private Optional<Element> own(Prop prop, Location to) {
        return isUser() ? site.link(prop, to) : Optional.empty();
    }
}
