package org.kalends.caldav.backend;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.caldav.Listing;
import org.kalends.contracts.caldav.Resource;
import org.kalends.contracts.caldav.ResourceQuery;
import org.kalends.contracts.caldav.TimeRange;
import org.kalends.json.Id;

/** What is in a collection. Each method passes resources on as they come. */
public interface Members {
    /** The account in which their attachments are. */
    Id accountId();

    /** Whether each that {@link #all} gives for a range is known to be of this component, and in that range. */
    boolean filters(String component);

    /** With a range, at least those in it. */
    void all(@Nullable TimeRange range, boolean withContent, Listing listing) throws IOException;

    void named(List<String> names, boolean withContent, Listing listing) throws IOException;

    Listing.End changed(ResourceQuery.Sync sync, boolean withContent, Listing listing) throws IOException;

    default Optional<Resource> find(String name) {
        List<Resource> found = new ArrayList<>();
        try {
            named(List.of(name), true, found::add);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return found.stream().findFirst();
    }
}
