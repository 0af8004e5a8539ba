package org.kalends.caldav.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import org.kalends.caldav.http.DavError;
import org.kalends.contracts.caldav.Resource;
import org.kalends.icalendar.ResourceWriter;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.NoRoomException;
import org.kalends.json.Usage;
import org.kalends.kit.Limits;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/**
 * Turns resources into iCalendar. The text is kept under the ETag, which is a digest of all that the user was just shown,
 * so that it is never stale and never another user's.
 */
@Component
public final class Renderer {
    private static final Duration IDLE = Duration.ofHours(1);
    private static final int OCTETS_AN_ENTRY = 300;

    /** Of the components and their text, to the JSON. */
    private static final int GROWTH = 12;

    private final Cache<Key, String> texts;
    private final Counter hits;
    private final Counter misses;
    private final Limits limits;

    private record Key(String etag, String downloadUrl) {}

    Renderer(CacheSettings settings, Limits limits, MeterRegistry meters) {
        this.limits = limits;
        texts = Caffeine.newBuilder()
                .maximumWeight(settings.cacheSize().toBytes())
                .<Key, String>weigher((key, text) -> OCTETS_AN_ENTRY + 2 * text.length())
                .expireAfterAccess(IDLE)
                .executor(Runnable::run)
                .build();
        hits = counter("hit", meters);
        misses = counter("miss", meters);
    }

    private static Counter counter(String cache, MeterRegistry meters) {
        return Counter.builder("kalends.caldav.renderings")
                .description("Resources that were turned into iCalendar, or taken from the cache")
                .tag("cache", cache)
                .register(meters);
    }

    public Shown show(Resource resource, String publicUrl, Id accountId) {
        return new Shown(this, resource, publicUrl + "/jmap/download/" + accountId + "/");
    }

    String text(Shown shown) {
        Key key = new Key(shown.resource().etag(), shown.downloadUrl());
        String text = texts.getIfPresent(key);
        (text == null ? misses : hits).increment();
        if (text == null) {
            text = text(shown.written().calendar(shown.content().method()));
            texts.put(key, text);
        }
        return text;
    }

    static String text(org.kalends.icalendar.Component calendar) {
        return new String(ResourceWriter.bytes(calendar), UTF_8);
    }

    /** Each changed instance repeats the whole series, so that a small entry can be a huge text. */
    void makeRoom(List<ObjectNode> entries, int jsonOctets) {
        long octets = jsonOctets;
        for (ObjectNode entry : entries) {
            long changed = entry.path(Overrides.NAME)
                    .valueStream()
                    .filter(patch -> !patch.isEmpty() && !patch.has("excluded"))
                    .count();
            octets += changed == 0 ? 0 : changed * Json.bytes(Overrides.without(entry)).length;
        }
        if (octets > limits.maxSizeParse()) {
            throw new DavError(
                    HttpStatus.INSUFFICIENT_STORAGE,
                    "As iCalendar it is larger than maxSizeParse, which is " + limits.maxSizeParse() + " octets");
        }
        try {
            Usage.current().peak(GROWTH * octets);
        } catch (NoRoomException e) {
            throw e.isPassing() ? e : new DavError(HttpStatus.INSUFFICIENT_STORAGE, String.valueOf(e.getMessage()));
        }
    }
}
