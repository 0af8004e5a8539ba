package org.kalends.alert.push;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.CredentialCheck;
import org.kalends.json.Id;
import org.kalends.kit.internal.InternalClient;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.stereotype.Component;

/**
 * Asks calendar-service, just before pushes go out, whether their credentials still hold. Its message about a revocation
 * may be behind, and a gateway that had not heard yet may have let a subscription in after it.
 */
@Component
final class CredentialChecks implements DisposableBean {
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final InternalClient client;
    private final ThreadPoolExecutor pool = new ThreadPoolExecutor(
            4, 4, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(100), Threads.named("push-credentials-"));

    CredentialChecks(InternalClient client) {
        this.client = client;
    }

    /** Those that are revoked. With no answer in time there are none, as reminders must go out while that service is down. */
    CompletableFuture<Set<Id>> revokedAmong(Set<Id> credentialIds) {
        try {
            return CompletableFuture.supplyAsync(
                            () -> client.post(
                                            Service.CALENDAR_SERVICE,
                                            CredentialCheck.PATH,
                                            new CredentialCheck(credentialIds),
                                            CredentialCheck.Answer.class)
                                    .revoked(),
                            pool)
                    .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                    .exceptionally(unanswered -> Set.of());
        } catch (RejectedExecutionException full) {
            return CompletableFuture.completedFuture(Set.of());
        }
    }

    @Override
    public void destroy() {
        pool.shutdownNow();
    }
}
