package org.kalends.jmap.call;

import org.kalends.json.Id;

/**
 * Who makes a request, and what their credential says of their client.
 *
 * @param publicUrl by which they reached the gateway, without a slash at the end
 */
public record Caller(Id principalId, ClientOptions client, String publicUrl) {
    /** For a call whose answer holds no URL. */
    public Caller(Id principalId, ClientOptions client) {
        this(principalId, client, "");
    }
}
