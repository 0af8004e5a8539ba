package org.kalends.kit.messaging;

import static java.util.Objects.requireNonNull;

import org.kalends.contracts.calls.AdminCalls;
import org.kalends.contracts.operations.Letter;
import org.kalends.contracts.operations.LetterQuery;
import org.kalends.contracts.operations.Replay;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.internal.InternalCallException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Lets an operator see, replay and discard this service's dead letters. */
@RestController
final class DeadLetterEndpoint {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetterEndpoint.class);
    private static final String ONE = AdminCalls.PREFIX + AdminCalls.DEAD_LETTERS + "/{letter}";

    private final DeadLetters letters;
    private final DeadLetterReplays replays;

    DeadLetterEndpoint(DeadLetters letters, DeadLetterReplays replays) {
        this.letters = letters;
        this.replays = replays;
    }

    @GetMapping(LetterQuery.PATH)
    LetterQuery.Answer pending(@RequestParam String query) {
        return new LetterQuery.Answer(letters.pending(Json.MAPPER.readValue(query, LetterQuery.class)));
    }

    @GetMapping(ONE)
    Letter get(@PathVariable String letter) {
        return Id.parse(letter).flatMap(letters::find).orElseThrow(DeadLetterEndpoint::notFound);
    }

    @PostMapping(ONE + "/replay")
    Replay replay(@PathVariable String letter) {
        Replay replay = Id.parse(letter).flatMap(replays::replay).orElseThrow(DeadLetterEndpoint::notFound);
        if (!replay.repeated()) {
            LOG.info(
                    "The administrator replayed the dead letter {}: {}",
                    replay.id(),
                    replay.outcome().wireName());
        }
        return replay;
    }

    @DeleteMapping(ONE)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void discard(@PathVariable String letter) {
        Id id = get(letter).id();
        if (letters.settle(id, new Effect(Replay.Outcome.DISCARDED, null))) {
            LOG.info("The administrator discarded the dead letter {}", id);
            return;
        }
        Replay.Outcome earlier = requireNonNull(get(letter).outcome());
        if (earlier != Replay.Outcome.DISCARDED) {
            throw new ResponseStatusException(HttpStatus.CONFLICT, "It is already settled, as " + earlier.wireName());
        }
    }

    /** The replay was rolled back. */
    @ExceptionHandler
    ProblemDetail peerIsDown(InternalCallException fault) {
        return ProblemDetail.forStatusAndDetail(HttpStatus.SERVICE_UNAVAILABLE, fault.getMessage());
    }

    private static ResponseStatusException notFound() {
        return new ResponseStatusException(HttpStatus.NOT_FOUND, "No dead letter has this id");
    }
}
