package org.kalends.gateway.push;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.kalends.gateway.signin.LastingSignIns;
import org.kalends.json.Id;
import org.kalends.kit.Outage;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.stereotype.Component;

/** Ends the streams of credentials that have lapsed. With a stream's own time to close, that takes under 5 s. */
@Component
final class SignInWatch implements InitializingBean, DisposableBean {
    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Pools.threads("push-sign-ins-"));
    private final Outage outage = new Outage(SignInWatch.class, "Checking the credentials of open streams");
    private final Streams streams;
    private final LastingSignIns signIns;

    SignInWatch(Streams streams, LastingSignIns signIns) {
        this.streams = streams;
        this.signIns = signIns;
    }

    private void check() {
        List<PushStream> open = streams.all();
        Instant asked = streams.now();
        boolean answered = outage.attempt(() -> {
            Set<Id> lapsed = signIns.lapsed(open.stream()
                    .map(stream -> stream.signIn().first().credentialId())
                    .distinct()
                    .toList());
            for (PushStream stream : open) {
                if (lapsed.contains(stream.signIn().first().credentialId())) {
                    stream.end(Ending.SIGN_IN);
                } else {
                    stream.confirm(asked);
                }
            }
        });
        if (!answered) {
            open.stream()
                    .filter(stream -> LastingSignIns.isPastGrace(stream.confirmed(), streams.now()))
                    .forEach(stream -> stream.end(Ending.SIGN_IN));
        }
    }

    @Override
    public void afterPropertiesSet() {
        var unused = timer.scheduleWithFixedDelay(this::check, 0, PAUSE.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void destroy() {
        timer.shutdownNow();
    }
}
