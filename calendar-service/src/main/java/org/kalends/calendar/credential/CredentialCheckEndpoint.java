package org.kalends.calendar.credential;

import org.kalends.contracts.calls.CredentialCheck;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Tells which credentials no longer sign in. It takes one query, as gateways keep asking about all their streams. */
@RestController
record CredentialCheckEndpoint(JdbcClient jdbc) {
    @PostMapping(CredentialCheck.PATH)
    CredentialCheck.Answer check(@RequestBody CredentialCheck check) {
        return new CredentialCheck.Answer(jdbc.sql("""
                        select unnest(:ids::text[]) collate "C"
                        except
                        select credential.id
                        from (select id, principal_id from app_password
                              union all select id, principal_id from password
                              union all select id, principal_id from oidc_subject) credential
                        join principal on principal.id = principal_id
                        where credential.id = any (:ids::text[]) and not disabled""")
                .param("ids", SqlArrays.of(check.credentialIds()))
                .query((row, n) -> new Id(row.getString(1)))
                .set());
    }
}
