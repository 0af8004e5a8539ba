package org.kalends.caldav.node;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.xml.namespace.QName;
import org.kalends.caldav.backend.Members;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.xml.Element;
import org.kalends.jscalendar.time.Zone;

/** Something that exists at a path, for one user. */
public interface Node {
    Location location();

    /** Empty if it has no such property. Those that all nodes share are {@link Site#property}'s. */
    Optional<Element> property(Prop prop);

    /** Each aggregate with all that it holds. */
    default List<QName> privileges() {
        return Privileges.READ;
    }

    default Set<Report> reports() {
        return EnumSet.range(Report.EXPAND_PROPERTY, Report.PRINCIPAL_SEARCH_PROPERTY_SET);
    }

    /** The collections in it. */
    default List<Node> children() {
        return List.of();
    }

    /** The resources in it. */
    default Optional<Members> members() {
        return Optional.empty();
    }

    /** In which floating times are read. */
    default Zone zone() {
        return Zone.UTC;
    }
}
