package org.kalends.kit.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.function.Consumer;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.SnapshotPage;
import org.kalends.json.Json;
import tools.jackson.databind.JavaType;

/** Reads another service's paged snapshot, to build or repair a copy of its data. */
public final class Snapshots {
    private Snapshots() {}

    /**
     * Gives every page to the consumer.
     *
     * @return the epoch that all pages came from
     */
    public static <T> long read(
            InternalClient client, Service owner, String target, Class<T> type, Consumer<SnapshotPage<T>> consumer) {
        SnapshotPage<T> page = page(client, owner, target, "", type);
        long epoch = page.epoch();
        consumer.accept(page);
        while (page.next() != null) {
            page = page(client, owner, target, page.next(), type);
            if (page.epoch() != epoch) {
                throw new InternalCallException(owner, "was restored in the middle of a snapshot", false);
            }
            consumer.accept(page);
        }
        return epoch;
    }

    /** @param after empty for the first */
    public static <T> SnapshotPage<T> page(
            InternalClient client, Service owner, String target, String after, Class<T> type) {
        JavaType pageType = Json.MAPPER.getTypeFactory().constructParametricType(SnapshotPage.class, type);
        String query =
                after.isEmpty() ? "" : (target.contains("?") ? "&" : "?") + "after=" + URLEncoder.encode(after, UTF_8);
        return client.get(owner, target + query, answer -> Json.MAPPER.readValue(answer.body(), pageType));
    }
}
