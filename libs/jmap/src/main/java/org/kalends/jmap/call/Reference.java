package org.kalends.jmap.call;

import java.util.Optional;
import org.kalends.json.Id;

/** A record's id, or "#" and the creation id under which the same request made it (RFC 8620 section 5.3). */
public record Reference(Id id, boolean isCreationId) {
    public static Optional<Reference> parse(String text) {
        boolean isCreationId = text.startsWith("#");
        return Id.parse(isCreationId ? text.substring(1) : text).map(id -> new Reference(id, isCreationId));
    }

    @Override
    public String toString() {
        return isCreationId ? "#" + id : id.value();
    }
}
