package org.kalends.gateway.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.AdminCalls;
import org.kalends.contracts.operations.Letter;
import org.kalends.contracts.operations.LetterQuery;
import org.kalends.contracts.operations.Replay;
import org.kalends.gateway.limits.Bodies;
import org.kalends.gateway.problem.Refusal;
import org.kalends.json.Json;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The routes that span the dead letters of all services. One that does not answer is named, and hides no other's. */
@RestController
final class DeadLettersEndpoint {
    private static final String REPLAY = "/replay";
    /** After this a page of replays ends early, so that no proxy gives up on the request. */
    private static final Duration REPLAY_FOR = Duration.ofSeconds(20);

    /** For a listing, which a frozen service would otherwise hold up for a minute. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final InternalClient client;
    private final Bodies bodies;

    record Page<T>(List<T> entries, @Nullable String next, List<Service> unavailable) {}

    DeadLettersEndpoint(InternalClient client, Bodies bodies) {
        this.client = client;
        this.bodies = bodies;
    }

    @GetMapping(AdminCalls.DEAD_LETTERS)
    ResponseEntity<Page<Letter>> list(HttpServletRequest request) {
        return answer(page(LetterFilter.of(request)));
    }

    @PostMapping(AdminCalls.DEAD_LETTERS + REPLAY)
    ResponseEntity<Page<Replay>> replayPage(HttpServletRequest request) throws IOException {
        // It may have been meant to narrow the choice.
        try (Spool body = bodies.spoolRequest(request)) {
            if (body.size() > 0) {
                throw new Refusal(HttpStatus.BAD_REQUEST, "This route takes no body; the query chooses the letters");
            }
        }
        Page<Letter> page = page(LetterFilter.of(request));
        long deadline = System.nanoTime() + REPLAY_FOR.toNanos();
        List<Replay> replays = new ArrayList<>();
        for (Letter letter : page.entries()) {
            replays.add(replay(letter));
            if (System.nanoTime() - deadline > 0
                    && replays.size() < page.entries().size()) {
                return answer(new Page<>(replays, letter.place().text(), page.unavailable()));
            }
        }
        return answer(new Page<>(replays, page.next(), page.unavailable()));
    }

    @RequestMapping({AdminCalls.DEAD_LETTERS, AdminCalls.DEAD_LETTERS + REPLAY})
    void wrongMethod(HttpServletRequest request) {
        String allowed = request.getRequestURI().endsWith(REPLAY) ? "POST" : "GET";
        throw new Refusal(HttpStatus.METHOD_NOT_ALLOWED, "This path takes only " + allowed)
                .header(HttpHeaders.ALLOW, allowed);
    }

    private Page<Letter> page(LetterFilter filter) {
        LetterQuery query = filter.query();
        int limit = query.limit();
        LetterQuery oneMore = new LetterQuery(query.topic(), query.accountId(), query.after(), limit + 1);
        List<Letter> found = new ArrayList<>();
        List<Service> unavailable = new ArrayList<>();
        for (Service service : filter.services()) {
            pending(service, oneMore).ifPresentOrElse(found::addAll, () -> unavailable.add(service));
        }
        found.sort(Comparator.comparing(Letter::place, LetterQuery.Place.ORDER));
        return found.size() > limit
                ? new Page<>(
                        found.subList(0, limit), found.get(limit - 1).place().text(), unavailable)
                : new Page<>(found, null, unavailable);
    }

    private Optional<List<Letter>> pending(Service service, LetterQuery query) {
        try {
            return client.download(
                    service,
                    LetterQuery.PATH + "?query=" + URLEncoder.encode(Json.text(query), UTF_8),
                    PATIENCE,
                    answer -> answer.status() == HttpStatus.OK.value()
                            ? Optional.of(Json.MAPPER
                                    .readValue(answer.body(), LetterQuery.Answer.class)
                                    .letters())
                            : Optional.empty());
        } catch (InternalCallException down) {
            return Optional.empty();
        }
    }

    private Replay replay(Letter letter) {
        try {
            return client.exchange(
                    letter.service(),
                    HttpMethod.POST,
                    AdminCalls.PREFIX + AdminCalls.DEAD_LETTERS + "/" + letter.id() + REPLAY,
                    MediaType.APPLICATION_JSON,
                    Spool.of(new byte[0]),
                    answer -> answer.status() == HttpStatus.OK.value()
                            ? Json.MAPPER.readValue(answer.body(), Replay.class)
                            : unknown(
                                    letter,
                                    Json.MAPPER
                                            .readTree(answer.body())
                                            .path("detail")
                                            .stringValue(null)));
        } catch (InternalCallException lost) {
            return unknown(letter, lost.getMessage());
        }
    }

    private static Replay unknown(Letter letter, @Nullable String why) {
        return new Replay(letter.id(), Replay.Outcome.UNKNOWN, why, false);
    }

    /** JSON whatever the request accepts, as on every admin route. */
    private static <T> ResponseEntity<T> answer(T body) {
        return ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(body);
    }
}
