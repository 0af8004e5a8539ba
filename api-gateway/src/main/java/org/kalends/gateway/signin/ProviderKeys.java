package org.kalends.gateway.signin;

import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jose.util.ResourceRetriever;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * The provider's public keys, fetched when they are first needed.
 *
 * <p>A key is called unknown only after a fetch that began after it was asked for, so a rotation refuses nobody. Fetches
 * are shared and spaced out, so made-up key ids cannot flood the provider. Nimbus's own cache does one or the other.
 */
@Component
final class ProviderKeys implements DisposableBean {
    private static final Logger LOG = LoggerFactory.getLogger(ProviderKeys.class);

    /** A key that the provider withdraws works for this long. */
    private static final Duration TRUST_FOR = Duration.ofMinutes(5);

    /** Up to this age the keys stand in for an answer that does not come. */
    private static final Duration GRACE = Duration.ofHours(1);

    private static final Duration BETWEEN_FETCHES = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(8);
    private static final int TIMEOUT_MILLIS = 3000;
    private static final int MAX_OCTETS = 1_000_000;

    private final ResourceRetriever http = new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MAX_OCTETS);
    private final ScheduledExecutorService fetcher =
            Executors.newSingleThreadScheduledExecutor(new CustomizableThreadFactory("oidc-keys-"));
    private final OidcSettings settings;
    private final Clock clock;

    private volatile Fetched latest = new Fetched(new JWKSet(), Instant.EPOCH);
    private volatile boolean failing;
    private @Nullable Future<Boolean> waiting;
    private long nextFetchNanos = System.nanoTime();

    private record Fetched(JWKSet keys, Instant at) {
        /** A clock that was set back must not prolong anything. */
        boolean isYounger(Duration age, Instant now) {
            return !now.isBefore(at) && now.isBefore(at.plus(age));
        }
    }

    ProviderKeys(OidcSettings settings, Clock clock) {
        this.settings = settings;
        this.clock = clock;
    }

    /** Asks nobody. */
    List<JWK> known(JWKSelector wanted) {
        return wanted.select(latest.keys());
    }

    /** Throws if the provider must be asked, and does not answer. */
    List<JWK> current(JWKSelector wanted) throws KeySourceException {
        Fetched before = latest;
        Instant now = clock.instant();
        List<JWK> known = wanted.select(before.keys());
        if (!known.isEmpty() && before.isYounger(TRUST_FOR, now)) {
            return known;
        }
        boolean hasFallback = !known.isEmpty() && before.isYounger(GRACE, now);
        boolean needsAnswer = !hasFallback || !failing;
        Future<Boolean> fetch = nextFetch();
        if (needsAnswer && succeeds(fetch)) {
            return known(wanted);
        }
        if (hasFallback) {
            return known;
        }
        throw new KeySourceException("The provider does not answer");
    }

    private static boolean succeeds(Future<Boolean> fetch) {
        try {
            return fetch.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } catch (ExecutionException | TimeoutException e) {
            return false;
        }
    }

    /** One that has not begun yet. */
    private synchronized Future<Boolean> nextFetch() {
        if (waiting == null) {
            waiting = fetcher.schedule(this::fetch, nextFetchNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
        return waiting;
    }

    private boolean fetch() {
        synchronized (this) {
            waiting = null;
            nextFetchNanos = System.nanoTime() + BETWEEN_FETCHES.toNanos();
        }
        Instant now = clock.instant();
        try {
            String url = settings.jwksUrl().isEmpty() ? discover() : settings.jwksUrl();
            latest = new Fetched(JWKSet.parse(read(url)).toPublicJWKSet(), now);
            if (failing) {
                LOG.info("Fetching the keys of {} works again", settings.issuer());
            }
            failing = false;
        } catch (IOException | ParseException | RuntimeException e) {
            if (!failing) {
                LOG.warn("Fetching the keys of {} failed: {}", settings.issuer(), e.toString());
            }
            failing = true;
        }
        return !failing;
    }

    private String discover() throws IOException, ParseException {
        Map<String, Object> document = JSONObjectUtils.parse(read(settings.discoveryUrl()));
        if (!settings.issuer().equals(document.get("issuer"))) {
            throw new IOException("The discovery document's issuer is not exactly KALENDS_OIDC_ISSUER");
        }
        if (document.get("jwks_uri") instanceof String url && settings.mayDiscover(url)) {
            return url;
        }
        throw new IOException("The discovery document has no https URL as jwks_uri");
    }

    private String read(String url) throws IOException {
        return http.retrieveResource(URI.create(url).toURL()).getContent();
    }

    @Override
    public void destroy() {
        fetcher.shutdownNow();
    }
}
