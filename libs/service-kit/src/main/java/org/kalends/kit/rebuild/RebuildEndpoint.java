package org.kalends.kit.rebuild;

import java.net.URI;
import java.util.List;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.kalends.contracts.calls.AdminCalls;
import org.kalends.json.Id;
import org.kalends.kit.http.Problems;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.SignatureFilter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Lets an operator start a rebuild, and follow it. */
@RestController
@RequestMapping(AdminCalls.PREFIX + AdminCalls.REBUILDS + "{copy}")
final class RebuildEndpoint {
    private static final Logger LOG = LoggerFactory.getLogger(RebuildEndpoint.class);

    private final Rebuilds rebuilds;
    private final String name;

    RebuildEndpoint(Rebuilds rebuilds, Copy copy) {
        this.rebuilds = rebuilds;
        this.name = copy.name();
    }

    @PostMapping
    ResponseEntity<Rebuilds.Report> start(
            @PathVariable String copy,
            @RequestParam MultiValueMap<String, String> query,
            @RequestAttribute(SignatureFilter.BODY) Spool body) {
        requireOurs(copy);
        List<String> accounts = query.getOrDefault("account", List.of());
        boolean isOfOne = query.size() == 1 && accounts.size() == 1 && Id.isValid(accounts.get(0));
        if (body.size() > 0 || !(query.isEmpty() || isOfOne)) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST,
                    "This route takes no body, and only the parameter account, the id of a principal");
        }
        Id id = rebuilds.start(Rebuilds.Reason.OPERATOR, isOfOne ? new Id(accounts.get(0)) : null, Copy.START);
        LOG.info("The administrator started the rebuild {}", id);
        return ResponseEntity.accepted()
                .location(URI.create(AdminCalls.REBUILDS + name + "/" + id))
                .body(get(copy, id.value()));
    }

    @GetMapping
    List<Rebuilds.Report> latest(@PathVariable String copy) {
        requireOurs(copy);
        return rebuilds.latest();
    }

    @GetMapping("/{rebuild}")
    Rebuilds.Report get(@PathVariable String copy, @PathVariable String rebuild) {
        requireOurs(copy);
        return Id.parse(rebuild)
                .flatMap(rebuilds::find)
                .orElseThrow(
                        () -> new ResponseStatusException(HttpStatus.NOT_FOUND, "No rebuild of this copy has this id"));
    }

    private void requireOurs(String copy) {
        if (!copy.equals(name)) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, "The copies are directory and alerts");
        }
    }

    @ExceptionHandler(InvalidParameterException.class)
    ProblemDetail malformedQuery() {
        return Problems.malformedQuery();
    }
}
