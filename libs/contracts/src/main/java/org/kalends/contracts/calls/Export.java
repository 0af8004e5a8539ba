package org.kalends.contracts.calls;

import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/** Asks event-service for events and tasks as a file. It answers with the file and its length, or with problem details. */
public final class Export {
    /** GET from event-service, with {@code calendarId}, {@code taskListId} or both, unless it is for the whole account. */
    public static final String PATH = "/internal/v1/callers/{caller}/accounts/{accountId}/export/{format}";

    /** The answer's header with the calendar's name, percent-encoded. It is absent for a whole account. */
    public static final String NAME_HEADER = "Kalends-Calendar-Name";

    /** How long the caller waits for the answer, which begins only once the file is complete. */
    public static final Duration PATIENCE = Duration.ofMinutes(10);

    public enum Format {
        ICS("text/calendar; charset=utf-8", ".ics"),
        JSCALENDAR("application/jscalendar+json;type=group", ".json");

        private final String mediaType;
        private final String extension;

        Format(String mediaType, String extension) {
            this.mediaType = mediaType;
            this.extension = extension;
        }

        public static Optional<Format> named(String name) {
            return Arrays.stream(values())
                    .filter(format -> format.publicName().equals(name))
                    .findFirst();
        }

        /** As the public route and the command line spell it. */
        public String publicName() {
            return name().toLowerCase(Locale.ROOT);
        }

        public String mediaType() {
            return mediaType;
        }

        public String extension() {
            return extension;
        }
    }

    private Export() {}

    public static String target(
            Id caller, Id accountId, @Nullable Id calendarId, @Nullable Id taskListId, Format format) {
        return PATH.replace("{caller}", caller.value())
                        .replace("{accountId}", accountId.value())
                        .replace("{format}", format.name())
                + (calendarId == null ? "" : "?calendarId=" + calendarId)
                + (taskListId == null ? "" : (calendarId == null ? "?" : "&") + "taskListId=" + taskListId);
    }
}
