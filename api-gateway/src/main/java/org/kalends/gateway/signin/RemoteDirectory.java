package org.kalends.gateway.signin;

import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.SignIn;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.tracing.Traces;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Asks calendar-service on threads of its own, so that a request can stop waiting. */
@Component
final class RemoteDirectory implements Directory, DisposableBean {
    private final InternalClient client;
    private final Traces traces;
    // Apart, so that a flood of guesses cannot hold up the renewal that would find a revocation.
    private final ExecutorService attempts = pool("sign-in-");
    private final ExecutorService renewals = pool("sign-in-renewal-");

    RemoteDirectory(InternalClient client, Traces traces) {
        this.traces = traces;
        this.client = client;
    }

    @Override
    public CompletableFuture<Optional<SignIn>> attempt(SignIn.Attempt attempt) {
        return ask(attempts, SignIn.ATTEMPT_PATH, attempt);
    }

    @Override
    public CompletableFuture<Optional<SignIn>> renew(SignIn.Renewal renewal) {
        return ask(renewals, SignIn.RENEWAL_PATH, renewal);
    }

    private CompletableFuture<Optional<SignIn>> ask(ExecutorService pool, String path, Object question) {
        try {
            return CompletableFuture.supplyAsync(
                    () -> Optional.ofNullable(client.post(Service.CALENDAR_SERVICE, path, question, SignIn.Answer.class)
                            .signIn()),
                    traces.carriedBy(pool));
        } catch (RejectedExecutionException full) {
            return CompletableFuture.failedFuture(full);
        }
    }

    private static ExecutorService pool(String name) {
        CustomizableThreadFactory threads = new CustomizableThreadFactory(name);
        threads.setDaemon(true);
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(16, 16, 1, TimeUnit.MINUTES, new ArrayBlockingQueue<>(1000), threads);
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    @Override
    public void destroy() {
        attempts.shutdownNow();
        renewals.shutdownNow();
    }
}
