package org.kalends.contracts.calls;

import java.util.Set;
import org.kalends.json.Id;

/** Asks which credentials would no longer sign in. */
public record CredentialCheck(Set<Id> credentialIds) {
    /** POST to calendar-service for an {@link Answer}. */
    public static final String PATH = "/internal/v1/credential-checks";

    public record Answer(Set<Id> revoked) {}
}
