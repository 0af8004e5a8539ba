package org.kalends.calendar.admin;

import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.credential.OidcSubjects;
import org.kalends.contracts.calls.AdminCalls;
import org.kalends.json.Id;
import org.kalends.kit.store.Transactions;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** For a person who has a new subject at the provider. */
@RestController
final class OidcSubjectEndpoint extends AdminEndpoint {
    private final Provisioning provisioning;
    private final OidcSubjects subjects;
    private final Transactions transactions;

    OidcSubjectEndpoint(Provisioning provisioning, OidcSubjects subjects, Transactions transactions) {
        this.provisioning = provisioning;
        this.subjects = subjects;
        this.transactions = transactions;
    }

    @DeleteMapping(AdminCalls.PREFIX + PRINCIPALS + "/{principal}/oidc-subject")
    ResponseEntity<Void> unbind(@PathVariable String principal) {
        Id id = principalId(principal);
        return transactions.write(id, () -> {
            provisioning.existing(id);
            if (!subjects.unbind(id, Actor.ADMINISTRATOR)) {
                throw new Refusal(HttpStatus.NOT_FOUND, "No OpenID Connect subject is bound to this principal");
            }
            return ResponseEntity.noContent().build();
        });
    }
}
