package org.kalends.scheduling.rsvp;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.kalends.contracts.calls.RsvpVisit;
import org.kalends.contracts.scheduling.SchedulingCalls;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.series.Span;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Makes RSVP links, and reads their tokens. */
@Component
public final class RsvpLinks {
    /** How much of a long or endless series, or of a task, one link covers. */
    private static final Duration OF_A_SERIES = Duration.ofDays(730);

    private static final long SPAN_STEPS = 100_000;

    private final JdbcClient jdbc;
    private final String publicUrl;
    private final Duration grace;

    public record Link(String label, String url) {}

    RsvpLinks(JdbcClient jdbc, LinkSettings base, RsvpSettings settings) {
        this.jdbc = jdbc;
        this.publicUrl = base.publicUrl().replaceFirst("/$", "");
        this.grace = settings.linkGrace();
    }

    /** One for each choice, or none if no public URL is known. The same arguments give the same links. */
    public List<Link> of(SchedulingCalls.Guest guest, ObjectNode request, Instant sent) {
        if (publicUrl.isEmpty()) {
            return List.of();
        }
        String page = publicUrl
                + RsvpVisit.PUBLIC_PATH.replace(
                        "{token}", new Token(guest, lastUse(request, sent).plus(grace)).sign(key()));
        return Arrays.stream(Choice.values())
                .map(choice -> new Link(choice.label(), page + "?" + RsvpVisit.ANSWER + "=" + choice.status()))
                .toList();
    }

    private static Instant lastUse(ObjectNode request, Instant sent) {
        boolean isTask = EntryKind.of(request) == EntryKind.TASK;
        if (isTask && !request.has("start") && !request.has("due")) {
            return sent.plus(OF_A_SERIES);
        }
        Span span = Series.of(request).span(new WorkBudget(SPAN_STEPS));
        Instant first = Collections.max(List.of(sent, span.first().toInstant(ZoneOffset.UTC)));
        Instant last = Collections.max(List.of(sent, span.last().toInstant(ZoneOffset.UTC)));
        // A task can still be taken on when it is overdue.
        return isTask ? first.plus(OF_A_SERIES) : Collections.min(List.of(last, first.plus(OF_A_SERIES)));
    }

    Optional<Token> read(String token) {
        return Token.verify(token, key());
    }

    /** Never cached, so that a new key ends all links at once. */
    private byte[] key() {
        return jdbc.sql("select key from rsvp_key")
                .query((row, n) -> row.getBytes(1))
                .single();
    }
}
