package org.kalends.calendar.admin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.kalends.calendar.audit.AuditLog;
import org.kalends.contracts.calls.AdminCalls;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

@RestController
final class AuditEndpoint extends AdminEndpoint {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1000;
    private static final Pattern NUMBER = Pattern.compile("[1-9][0-9]{0,17}");

    private final AuditLog audit;

    AuditEndpoint(AuditLog audit) {
        this.audit = audit;
    }

    @GetMapping(AdminCalls.PREFIX + "/admin/audit")
    ResponseEntity<ObjectNode> page(@RequestParam Map<String, String> query) {
        ObjectNode parameters = Json.object();
        query.forEach(parameters::put);
        Fields fields = new Fields(parameters);
        long before = fields.text("before", "the id of an entry", AuditEndpoint::number)
                .orElse(Long.MAX_VALUE);
        int limit = fields.text(
                        "limit", "from 1 to " + MAX_LIMIT, text -> number(text).filter(n -> n <= MAX_LIMIT))
                .map(Long::intValue)
                .orElse(DEFAULT_LIMIT);
        Optional<Id> principal = fields.text("principal", "the id of a principal", Id::parse);
        fields.finish();

        List<ObjectNode> entries = audit.read(before, principal.orElse(null), limit + 1);
        ObjectNode page = Json.object();
        entries.stream().limit(limit).forEach(page.putArray("entries")::add);
        return answer(HttpStatus.OK)
                .body(page.set(
                        "next", entries.size() > limit ? entries.get(limit - 1).get("id") : null));
    }

    private static Optional<Long> number(String text) {
        return Optional.of(text).filter(NUMBER.asMatchPredicate()).map(Long::valueOf);
    }
}
