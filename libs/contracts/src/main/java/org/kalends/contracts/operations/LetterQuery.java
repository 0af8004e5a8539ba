package org.kalends.contracts.operations;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/** Asks one service for its pending dead letters, oldest first. */
public record LetterQuery(
        @Nullable String topic,
        @Nullable Id accountId,
        @Nullable Place after,
        int limit) {
    /** GET on every service with a store, with the query as JSON in the parameter {@code query}. */
    public static final String PATH = "/internal/v1/dead-letters";

    public record Answer(List<Letter> letters) {}

    /** In the one order that all services' letters have. */
    public record Place(Instant failedAt, Id id) {
        public static final Comparator<Place> ORDER =
                Comparator.comparing(Place::failedAt).thenComparing(Place::id);
        private static final Pattern FORM = Pattern.compile("([0-9]{1,17})_([\\w-]{1,255})");

        public static Optional<Place> parse(String text) {
            Matcher parts = FORM.matcher(text);
            return parts.matches()
                    ? Optional.of(new Place(
                            Instant.EPOCH.plus(Long.parseLong(parts.group(1)), ChronoUnit.MICROS),
                            new Id(parts.group(2))))
                    : Optional.empty();
        }

        public String text() {
            return ChronoUnit.MICROS.between(Instant.EPOCH, failedAt) + "_" + id;
        }
    }
}
