package org.kalends.alert.push;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.SqlTimes;
import tools.jackson.databind.node.ObjectNode;

/**
 * A PushSubscription (RFC 8620 section 7.2), with what the server keeps beside it.
 *
 * @param vapidKey the public key that the Session had when it was made
 * @param terms what the client can change
 */
record PushSubscription(
        Id id,
        Id credentialId,
        String deviceClientId,
        String url,
        @Nullable ClientKeys keys,
        String vapidKey,
        String verificationCode,
        Terms terms) {
    static final Set<String> PROPERTIES =
            Set.of("id", "deviceClientId", "url", "keys", "verificationCode", "expires", "types");

    /** Never returned. */
    static final Set<String> SECRET_PROPERTIES = Set.of("url", "keys");

    /**
     * @param credentialExpires when the session behind the token ends, as far as can be known
     * @param types null for all
     */
    record Terms(
            boolean verified,
            @Nullable Instant expires,
            @Nullable Instant credentialExpires,
            @Nullable List<String> types) {}

    static PushSubscription read(ResultSet row) throws SQLException {
        String p256dh = row.getString("p256dh");
        Array types = row.getArray("types");
        return new PushSubscription(
                new Id(row.getString("id")),
                new Id(row.getString("credential_id")),
                row.getString("device_client_id"),
                row.getString("url"),
                p256dh == null ? null : new ClientKeys(p256dh, row.getString("auth")),
                row.getString("vapid_key"),
                row.getString("verification_code"),
                new Terms(
                        row.getBoolean("verified"),
                        SqlTimes.optional(row, "expires"),
                        SqlTimes.optional(row, "credential_expires"),
                        types == null ? null : List.of((String[]) types.getArray())));
    }

    PushSubscription with(Terms changed) {
        return new PushSubscription(id, credentialId, deviceClientId, url, keys, vapidKey, verificationCode, changed);
    }

    String origin() {
        return AddressRule.origin(url);
    }

    /** As /get shows it. Until the client has given the code, showing it would make verification pointless. */
    ObjectNode toJson() {
        Instant expires = terms.expires();
        return Json.object()
                .put("id", id.value())
                .put("deviceClientId", deviceClientId)
                .put("verificationCode", terms.verified() ? verificationCode : null)
                .put("expires", expires == null ? null : DateTimes.format(expires))
                .set("types", Json.MAPPER.valueToTree(terms.types()));
    }

    @Override
    public String toString() {
        return "PushSubscription " + id;
    }
}
