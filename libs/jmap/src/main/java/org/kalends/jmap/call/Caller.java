package org.kalends.jmap.call;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;

/**
 * Who makes a request, and what their credential says of their client.
 *
 * @param publicUrl by which they reached the gateway, without a slash at the end
 * @param credential null for a call that no signed-in request stands behind
 */
public record Caller(
        Id principalId,
        ClientOptions client,
        String publicUrl,
        @Nullable Credential credential) {
    /**
     * What the request was signed in with.
     *
     * @param expires null unless it is a token with an expiry of its own
     */
    public record Credential(Id id, @Nullable Instant expires) {}

    public Caller(Id principalId, ClientOptions client, String publicUrl) {
        this(principalId, client, publicUrl, null);
    }

    /** For a call whose answer holds no URL. */
    public Caller(Id principalId, ClientOptions client) {
        this(principalId, client, "");
    }
}
