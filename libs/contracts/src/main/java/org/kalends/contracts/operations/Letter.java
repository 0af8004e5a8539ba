package org.kalends.contracts.operations;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.json.Id;

/**
 * What an operator may know of a dead letter, which is nothing of its content.
 *
 * @param id starts with the short name of its service and a dash, so that a gateway knows whom to ask
 * @param cause the class of the first failure
 * @param replayable false once it is settled, or if its value was lost
 * @param outcome of the last replay or discard
 * @param settledAt null while it is pending
 */
public record Letter(
        Id id,
        Service service,
        String topic,
        int partition,
        long offset,
        @Nullable Id accountId,
        Instant failedAt,
        String cause,
        boolean replayable,
        Replay.@Nullable Outcome outcome,
        @Nullable String detail,
        @Nullable Instant settledAt) {
    /** The services that can have any. */
    public static final List<Service> KEEPERS = Arrays.stream(Service.values())
            .filter(service -> service.schema().isPresent())
            .toList();

    public static Optional<Service> keeperOf(String id) {
        return KEEPERS.stream()
                .filter(service -> id.startsWith(service.shortName() + "-"))
                .findFirst();
    }

    public LetterQuery.Place place() {
        return new LetterQuery.Place(failedAt, id);
    }
}
