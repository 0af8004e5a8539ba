package org.kalends.calendar.admin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kalends.calendar.directory.HandOvers;
import org.kalends.calendar.principal.Addresses;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.AdminCalls;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.json.Id;
import org.kalends.json.Violation;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.SignatureFilter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

@RestController
@RequestMapping(AdminCalls.PREFIX + AdminEndpoint.PRINCIPALS)
final class PrincipalsEndpoint extends AdminEndpoint {
    private final Provisioning provisioning;
    private final Principals principals;
    private final Addresses addresses;
    private final HandOvers handOvers;

    PrincipalsEndpoint(Provisioning provisioning, Principals principals, Addresses addresses, HandOvers handOvers) {
        this.provisioning = provisioning;
        this.principals = principals;
        this.addresses = addresses;
        this.handOvers = handOvers;
    }

    @PostMapping
    ResponseEntity<ObjectNode> add(@RequestAttribute(SignatureFilter.BODY) Spool body) throws IOException {
        Id id = Id.random('p');
        Principal principal = provisioning.add(id, Fields.parse(body));
        return created(PRINCIPALS + "/" + id)
                .headers(handOver(List.of(id)))
                .body(PrincipalFields.toJson(id, principal));
    }

    @GetMapping
    ResponseEntity<List<ObjectNode>> list(@RequestParam Map<String, String> query) {
        // A misspelt filter must not select everyone, whom a script may go on to delete.
        Refusal.check(
                HttpStatus.BAD_REQUEST,
                query.keySet().stream()
                        .filter(name -> !name.equals("email"))
                        .map(name -> Violation.of(name, "is not a query parameter; email is the only one"))
                        .toList());
        String email = query.get("email");
        List<ObjectNode> list = new ArrayList<>();
        (email == null ? principals.all() : withAddress(email))
                .forEach((id, principal) -> list.add(PrincipalFields.toJson(id, principal)));
        return answer(HttpStatus.OK).body(list);
    }

    @GetMapping("/{principal}")
    ResponseEntity<ObjectNode> get(@PathVariable String principal) {
        Id id = principalId(principal);
        return answer(HttpStatus.OK).body(PrincipalFields.toJson(id, provisioning.existing(id)));
    }

    @PatchMapping("/{principal}")
    ResponseEntity<ObjectNode> change(
            @PathVariable String principal, @RequestAttribute(SignatureFilter.BODY) Spool body) throws IOException {
        Id id = principalId(principal);
        Principal changed = provisioning.change(id, Fields.parse(body));
        return answer(HttpStatus.OK).headers(handOver(List.of(id))).body(PrincipalFields.toJson(id, changed));
    }

    @DeleteMapping("/{principal}")
    ResponseEntity<Void> delete(@PathVariable String principal) {
        Set<Id> changed = provisioning.delete(principalId(principal));
        return ResponseEntity.noContent().headers(handOver(changed)).build();
    }

    /** A plus sign that was not escaped in the URL arrives as a space. */
    private Map<Id, Principal> withAddress(String email) {
        return addresses
                .owner(email)
                .or(() -> addresses.owner(email.replace(' ', '+')))
                .flatMap(id -> principals.find(id).map(principal -> Map.of(id, principal)))
                .orElse(Map.of());
    }

    /** The change is durable and will follow in any case, so a failure here is only noted in a header. */
    private HttpHeaders handOver(Collection<Id> accountIds) {
        HttpHeaders headers = new HttpHeaders();
        if (!accountIds.stream().allMatch(handOvers::complete)) {
            headers.add(AdminCalls.PENDING_HEADER, Service.EVENT_SERVICE.moduleName());
        }
        return headers;
    }
}
