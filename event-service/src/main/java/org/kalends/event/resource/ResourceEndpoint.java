package org.kalends.event.resource;

import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.kalends.contracts.caldav.CollectionRef;
import org.kalends.contracts.caldav.Listing;
import org.kalends.contracts.caldav.ResourceQuery;
import org.kalends.contracts.caldav.ResourceWrite;
import org.kalends.event.account.Accounts;
import org.kalends.jmap.MethodError;
import org.kalends.json.Id;
import org.kalends.kit.capacity.Allotment;
import org.kalends.kit.http.Problems;
import org.kalends.kit.http.Spool;
import org.kalends.kit.store.ChangeLog;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.function.ThrowingConsumer;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Reads and writes resources for caldav-service. */
@RestController
final class ResourceEndpoint {
    private static final int BUFFER = 32 * 1024;

    private final Accounts accounts;
    private final Resources resources;
    private final ResourceSync sync;
    private final ResourceWrites writes;
    private final ChangeLog changeLog;

    ResourceEndpoint(
            Accounts accounts, Resources resources, ResourceSync sync, ResourceWrites writes, ChangeLog changeLog) {
        this.accounts = accounts;
        this.resources = resources;
        this.sync = sync;
        this.writes = writes;
        this.changeLog = changeLog;
    }

    /** The listing is spooled, so that a slow client holds no connection to the database. */
    @PostMapping(ResourceQuery.PATH)
    void list(@RequestBody ResourceQuery query, HttpServletResponse response) throws IOException {
        belongsTo(query.caller());
        Spool listing;
        try {
            listing = accounts.read(query.caller(), query.collection().accountId(), access -> {
                OpenCollection in = access.flatMap(each ->
                                OpenCollection.of(each, query.collection().id()))
                        .orElseThrow(() -> MethodError.Type.NOT_FOUND.because("The collection does not exist"));
                if (!in.isReadable()) {
                    throw MethodError.Type.FORBIDDEN.because("You may not read what is in the collection");
                }
                return spool(in, query);
            });
        } catch (MethodError error) {
            HttpStatus status = switch (error.type()) {
                case NOT_FOUND -> HttpStatus.NOT_FOUND;
                case FORBIDDEN -> HttpStatus.FORBIDDEN;
                case CANNOT_CALCULATE_CHANGES -> HttpStatus.GONE;
                default -> throw error;
            };
            Problems.write(response, status, String.valueOf(error.getMessage()));
            return;
        }
        try (listing;
                InputStream in = listing.open()) {
            response.setContentType(MediaType.APPLICATION_OCTET_STREAM_VALUE);
            response.setContentLengthLong(listing.size());
            Allotment.ofThread().ifPresent(Allotment::close);
            in.transferTo(response.getOutputStream());
        }
    }

    private Spool spool(OpenCollection in, ResourceQuery query) {
        try {
            return Spool.written(file -> {
                OutputStream out = new BufferedOutputStream(file, BUFFER);
                Listing.writeEnd(list(in, query, Listing.writingTo(out, query.withContent())), out);
                out.flush();
            });
        } catch (IOException | UncheckedIOException e) {
            throw MethodError.Type.SERVER_UNAVAILABLE.because("The temporary folder cannot be written");
        }
    }

    private Listing.End list(OpenCollection in, ResourceQuery query, Listing listing) {
        ThrowingConsumer<Resources.Found> found = each -> listing.found(each.resource());
        ThrowingConsumer<String> missing = listing::missing;
        if (query.sync() != null) {
            return sync.list(in, query.sync(), unchecked(found), unchecked(missing));
        }
        if (query.names() != null) {
            resources.named(in, query.names(), unchecked(found)).forEach(unchecked(missing));
        } else {
            resources.scan(in, query.range(), unchecked(found));
        }
        return Listing.End.PLAIN;
    }

    private static <T> Consumer<T> unchecked(ThrowingConsumer<T> writing) {
        return writing.throwing((message, cause) -> new UncheckedIOException(new IOException(cause)));
    }

    @PostMapping(ResourceQuery.STATES_PATH)
    ResourceQuery.States states(@RequestBody ResourceQuery.StatesQuery query) {
        Map<Id, String> states = new HashMap<>();
        query.collections().stream()
                .collect(Collectors.groupingBy(CollectionRef::accountId))
                .forEach((accountId, refs) -> states.putAll(accounts.read(
                        query.caller(),
                        accountId,
                        access -> refs.stream()
                                .flatMap(ref -> access.flatMap(each -> OpenCollection.of(each, ref.id())).stream())
                                .filter(OpenCollection::isReadable)
                                .collect(Collectors.toMap(
                                        OpenCollection::id,
                                        in -> in.history(changeLog).state().toString())))));
        return new ResourceQuery.States(states);
    }

    @PostMapping(ResourceWrite.PATH)
    ResourceWrite.Result write(@RequestBody ResourceWrite write) {
        belongsTo(write.caller());
        return writes.apply(write);
    }

    private static void belongsTo(Id caller) {
        Allotment.ofThread().ifPresent(allotment -> allotment.belongsTo(caller));
    }
}
