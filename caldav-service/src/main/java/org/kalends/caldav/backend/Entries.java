package org.kalends.caldav.backend;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.caldav.Home;
import org.kalends.contracts.caldav.Listing;
import org.kalends.contracts.caldav.Resource;
import org.kalends.contracts.caldav.ResourceQuery;
import org.kalends.contracts.caldav.ResourceWrite;
import org.kalends.contracts.caldav.TimeRange;
import org.kalends.contracts.directory.Right;
import org.kalends.json.Id;

/** The resources of a calendar or a task list. */
public record Entries(Services services, Id user, Home.Collection collection) implements Members {
    public String component() {
        return collection.holdsTasks() ? "VTODO" : "VEVENT";
    }

    @Override
    public Id accountId() {
        return collection.ref().accountId();
    }

    @Override
    public boolean filters(String component) {
        return component.equals(component());
    }

    @Override
    public void all(@Nullable TimeRange range, boolean withContent, Listing listing) {
        services.list(new ResourceQuery(user, collection.ref(), null, null, range, withContent), listing);
    }

    @Override
    public void named(List<String> names, boolean withContent, Listing listing) {
        services.list(new ResourceQuery(user, collection.ref(), names, null, null, withContent), listing);
    }

    @Override
    public Listing.End changed(ResourceQuery.Sync sync, boolean withContent, Listing listing) {
        return services.list(new ResourceQuery(user, collection.ref(), null, sync, null, withContent), listing);
    }

    /** For a write, which one who may not read can still make under a new name. */
    public Optional<Resource> current(String name) {
        return collection.rights().has(Right.READ_ITEMS) ? find(name) : Optional.empty();
    }

    public ResourceWrite.Place place(String name, Optional<Resource> current) {
        return new ResourceWrite.Place(
                collection.ref(), name, current.map(Resource::etag).orElse(null));
    }

    public ResourceWrite.Result put(String name, Optional<Resource> current, ResourceWrite.Put put) {
        return services.write(new ResourceWrite(user, place(name, current), put, null, null));
    }

    public ResourceWrite.Result delete(Resource resource, boolean reply) {
        return services.write(new ResourceWrite(
                user, place(resource.name(), Optional.of(resource)), null, new ResourceWrite.Delete(reply), null));
    }

    public ResourceWrite.Result move(Resource resource, ResourceWrite.Place to, boolean keep) {
        return services.write(new ResourceWrite(
                user, place(resource.name(), Optional.of(resource)), null, null, new ResourceWrite.Move(to, keep)));
    }
}
