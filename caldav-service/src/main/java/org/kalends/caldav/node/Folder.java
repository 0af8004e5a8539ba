package org.kalends.caldav.node;

import static org.kalends.caldav.xml.Names.dav;
import org.kalends.caldav.xml.Element;
import java.util.List;
import org.kalends.caldav.http.Location;
import java.util.Optional;
import javax.xml.namespace.QName;
import java.util.stream.Stream;
import java.util.function.Supplier;
/** A collection that holds no resources: the root, the two below it, the home and the outbox. */
record Folder(Location location, List<QName> types, List<QName> privileges, Supplier<List<Node>> contents) implements Node {
    @Override
    public Optional<Element> property(Prop prop) {
        return prop == Prop.RESOURCETYPE
                ? prop.marks(Stream.concat(Stream.of(dav("collection")), types.stream()).toArray(QName[]::new))
                : Optional.empty();
    }

    @Override
    public List<Node> children() {
        return contents.get();
    }
}
