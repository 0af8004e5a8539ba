package org.kalends.contracts.caldav;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;

/** The answer to a {@link ResourceQuery}, which is written and read one resource at a time. */
public interface Listing {
    /** How a listing ends. Only that of a sync has a state. */
    record End(@Nullable String state, boolean hasMore) {
        public static final End PLAIN = new End(null, false);
    }

    /** Each is followed by the content of its resource. One without an etag has none, and the last has only the end. */
    record Head(
            String name, @Nullable String etag, @Nullable End end) {}

    void found(Resource resource) throws IOException;

    /** A name that was asked for, or has changed, and that nothing has. */
    default void missing(String name) throws IOException {}

    static Listing writingTo(OutputStream out, boolean withContent) {
        return new Listing() {
            @Override
            public void found(Resource resource) throws IOException {
                Frames.write(Json.bytes(new Head(resource.name(), resource.etag(), null)), out);
                Frames.write(withContent ? resource.json() : new byte[0], out);
            }

            @Override
            public void missing(String name) throws IOException {
                Frames.write(Json.bytes(new Head(name, null, null)), out);
            }
        };
    }

    static void writeEnd(End end, OutputStream out) throws IOException {
        Frames.write(Json.bytes(new Head("", null, end)), out);
    }

    /** Throws if the answer was cut short. */
    static End read(InputStream answer, Listing listing) throws IOException {
        InputStream in = new BufferedInputStream(answer);
        while (true) {
            Head head = Json.MAPPER.readValue(Frames.read(in), Head.class);
            if (head.end() != null) {
                return head.end();
            }
            if (head.etag() == null) {
                listing.missing(head.name());
            } else {
                listing.found(new Resource(head.name(), head.etag(), Frames.read(in)));
            }
        }
    }
}
