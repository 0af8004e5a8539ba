package org.kalends.caldav.node;

import static org.kalends.caldav.xml.Names.dav;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.xml.Element;

/** A collection that holds no resources: the root, the two below it, the home and the outbox. */
record Folder(Location location, List<QName> types, List<QName> privileges, Supplier<List<Node>> contents)
        implements Node {
    @Override
    public Optional<Element> property(Prop prop) {
        return prop == Prop.RESOURCETYPE
                ? prop.marks(Stream.concat(Stream.of(dav("collection")), types.stream())
                        .toArray(QName[]::new))
                : Optional.empty();
    }

    @Override
    public List<Node> children() {
        return contents.get();
    }
}
