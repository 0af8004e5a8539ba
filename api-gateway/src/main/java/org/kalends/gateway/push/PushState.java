package org.kalends.gateway.push;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.kalends.jmap.sync.State;
import org.kalends.kit.Digests;

/**
 * An event id or {@code pushState}: digests of the states that a client has been told. It refers to nothing in the
 * gateway or in Kafka, so it works on any replica and at any age.
 *
 * <p>The text is a letter and then base64 of 48-bit digests. After {@code a} there is one for each state. Where those
 * would be too many for a header, the letter is {@code b} and states share digests, so that a change is reported
 * together with a few states that have not changed.
 */
record PushState(boolean shared, Set<Long> digests) {
    /** Of a client that has been told nothing. */
    static final PushState NONE = new PushState(false, Set.of());

    private static final int MAX_DIGESTS = 128;
    private static final int OCTETS = 6;
    private static final Pattern FORM = Pattern.compile("[ab](?:[\\w-]{8}){0," + MAX_DIGESTS + "}");

    static PushState of(Map<Place, State> states) {
        boolean shared = states.size() > MAX_DIGESTS;
        return new PushState(shared, Set.copyOf(digests(states, shared).values()));
    }

    /** Text that we did not write counts as {@link #NONE}, so that its client is told every state. */
    static PushState parse(String text) {
        if (!FORM.matcher(text).matches()) {
            return NONE;
        }
        byte[] octets = Base64.getUrlDecoder().decode(text.substring(1));
        Set<Long> digests = new HashSet<>();
        for (int from = 0; from < octets.length; from += OCTETS) {
            digests.add(new BigInteger(1, octets, from, OCTETS).longValue());
        }
        return new PushState(text.startsWith("b"), digests);
    }

    /** The places whose present state the client has. */
    Set<Place> upToDate(Map<Place, State> states) {
        Map<Place, Long> present = digests(states, shared);
        present.values().retainAll(digests);
        return present.keySet();
    }

    private static Map<Place, Long> digests(Map<Place, State> states, boolean shared) {
        Map<Place, Long> digests = new HashMap<>();
        states.forEach((place, state) -> digests.put(place, digest(name(place) + " " + state)));
        if (shared) {
            long[] sums = new long[MAX_DIGESTS];
            digests.forEach((place, digest) -> sums[bucket(place)] ^= digest);
            digests.replaceAll((place, digest) -> sums[bucket(place)]);
        }
        return digests;
    }

    private static int bucket(Place place) {
        return Math.floorMod(name(place).hashCode(), MAX_DIGESTS);
    }

    private static String name(Place place) {
        return place.accountId() + " " + place.type().typeName();
    }

    private static long digest(String text) {
        return new BigInteger(1, Digests.sha256(text), 0, OCTETS).longValue();
    }

    @Override
    public String toString() {
        ByteBuffer octets = ByteBuffer.allocate(digests.size() * OCTETS);
        digests.stream()
                .sorted()
                .forEach(digest ->
                        octets.putShort((short) (digest >>> Integer.SIZE)).putInt(digest.intValue()));
        return (shared ? "b" : "a") + Base64.getUrlEncoder().encodeToString(octets.array());
    }
}
