package org.kalends.caldav.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.xml.namespace.QName;
import org.kalends.caldav.content.Shown;
import org.kalends.caldav.http.Exchange;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.xml.Element;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;

/** An event, a task, or a message in the inbox. */
public record ResourceNode(Site site, Node parent, Shown shown) implements Node {
    @Override
    public Location location() {
        return parent.location().child(shown.resource().name());
    }

    @Override
    public Optional<Element> property(Prop prop) {
        return switch (prop) {
            case RESOURCETYPE -> prop.marks();
            case GETETAG -> prop.is(shown.etag());
            case GETCONTENTTYPE -> prop.is(Exchange.CALENDAR_TYPE);
            case GETCONTENTLENGTH -> prop.is(Integer.toString(shown.text().getBytes(UTF_8).length));
            case GETLASTMODIFIED ->
                shown.content().entries().stream()
                        .flatMap(entry -> entry.path("updated").stringValueOpt().flatMap(DateTimes::parseUtc).stream())
                        .max(Comparator.naturalOrder())
                        .flatMap(time -> prop.is(DateTimeFormatter.RFC_1123_DATE_TIME
                                .format(time.atOffset(ZoneOffset.UTC))
                                .replaceFirst(", (\\d) ", ", 0$1 ")));
            case SCHEDULE_TAG -> shown.scheduleTag().flatMap(prop::is);
            case OWNER -> site.property(parent, prop);
            default -> Optional.empty();
        };
    }

    @Override
    public List<QName> privileges() {
        return parent instanceof CollectionNode in
                ? Privileges.ofResource(in.collection().rights(), in.isOwn(), shown.content())
                : Privileges.READ;
    }

    @Override
    public Set<Report> reports() {
        return EnumSet.of(Report.CALENDAR_QUERY, Report.CALENDAR_MULTIGET, Report.EXPAND_PROPERTY);
    }

    @Override
    public Zone zone() {
        return parent.zone();
    }
}
