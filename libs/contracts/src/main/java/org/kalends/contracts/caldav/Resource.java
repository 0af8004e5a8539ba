package org.kalends.contracts.caldav;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * A calendar object resource (RFC 4791 section 4.1) as one user sees it: the entries of a collection that share a uid.
 *
 * @param etag a digest of the content, without quotes
 * @param json the {@link Content}, or nothing if that was not asked for
 */
@SuppressWarnings("ArrayRecordComponent") // It is passed on unparsed, and never compared.
public record Resource(String name, String etag, byte[] json) {
    private static final int ETAG_OCTETS = 16;

    /**
     * @param entries a series, or single instances of one, in JSCalendar
     * @param isOrigin whether the account schedules them
     * @param selves the user's own among the participants' addresses
     * @param deliveries by normalised address, what became of the last scheduling message; for the account's owner alone
     * @param method null but for a message in the scheduling inbox
     */
    public record Content(
            List<ObjectNode> entries,
            boolean isOrigin,
            List<String> selves,
            Map<String, Delivery> deliveries,
            @Nullable String method) {}

    /** It has no steps between sent and the end, as each would change the ETag under a client that is editing. */
    public enum Delivery {
        SENT,
        ANSWERED,
        NO_ROUTE,
        FAILED,
        REFUSED
    }

    public static Resource of(String name, Content content) {
        byte[] json = Json.bytes(content);
        return new Resource(name, tag(json), json);
    }

    public static String tag(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content), 0, ETAG_OCTETS);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    public Content content() {
        return Json.MAPPER.readValue(json, Content.class);
    }
}
