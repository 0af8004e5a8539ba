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
        JavaType pageType = Json.MAPPER.getTypeFactory().constructParametricType(SnapshotPage.class, type);
        InternalClient.Reader<SnapshotPage<T>> reader = answer -> Json.MAPPER.readValue(answer.body(), pageType);
        SnapshotPage<T> page = client.get(owner, target, reader);
        long epoch = page.epoch();
        consumer.accept(page);
        while (page.next() != null) {
            String after = (target.contains("?") ? "&" : "?") + "after=" + URLEncoder.encode(page.next(), UTF_8);
            page = client.get(owner, target + after, reader);
            if (page.epoch() != epoch) {
                throw new InternalCallException(owner, "was restored in the middle of a snapshot", false);
            }
            consumer.accept(page);
        }
        return epoch;
    }
}
