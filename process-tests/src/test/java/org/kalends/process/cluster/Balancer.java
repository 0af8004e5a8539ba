package org.kalends.process.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.kalends.standalone.host.Ports;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * Stands before a service's replicas as a Kubernetes Service does. Each new connection goes to a random replica that is
 * ready, and stays there whatever becomes of that replica's readiness.
 */
public final class Balancer {
    // As the readiness probe in k8s/base.
    private static final Duration PROBE_PERIOD = Duration.ofSeconds(5);
    private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(6);
    private static final int FAILED_PROBES = 3;

    private final ServerSocket listener = new ServerSocket(Ports.free(), 200, InetAddress.getLoopbackAddress());
    private final List<Endpoint> endpoints;
    private final ExecutorService threads;
    private final ScheduledExecutorService probes;
    private volatile Replica lastUsed;

    Balancer(List<Replica> replicas) throws IOException {
        var factory = new CustomizableThreadFactory("balancer-");
        factory.setDaemon(true);
        threads = Executors.newCachedThreadPool(factory);
        probes = Executors.newScheduledThreadPool(replicas.size(), factory);
        endpoints = replicas.stream().map(Endpoint::new).toList();
        lastUsed = replicas.get(0);
        for (Endpoint endpoint : endpoints) {
            var unused =
                    probes.scheduleWithFixedDelay(endpoint::probe, 0, PROBE_PERIOD.toMillis(), TimeUnit.MILLISECONDS);
        }
        threads.execute(this::accept);
    }

    URI url() {
        return URI.create("http://" + Ports.LOOPBACK + ":" + listener.getLocalPort());
    }

    /** The replica that got the latest request. Callers keep their connections, so its twin may have none. */
    public Replica lastUsed() {
        return lastUsed;
    }

    /** Gives the replica's present process no new connections, as when its pod is deleted. */
    public void withdraw(Replica replica) {
        endpoints.stream().filter(each -> each.replica == replica).forEach(each -> each.withdrawn = replica.program());
    }

    public boolean hasAllReplicas() {
        return endpoints.stream().allMatch(Endpoint::isReady);
    }

    private void accept() {
        try {
            while (true) {
                Socket client = listener.accept();
                threads.execute(() -> serve(client));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void serve(Socket client) {
        List<Endpoint> ready =
                new ArrayList<>(endpoints.stream().filter(Endpoint::isReady).toList());
        Collections.shuffle(ready);
        for (Endpoint endpoint : ready) {
            try (Socket server = new Socket(
                    InetAddress.getLoopbackAddress(), endpoint.replica.url().getPort())) {
                var answers = CompletableFuture.runAsync(() -> copy(server, client, () -> {}), threads);
                copy(client, server, () -> lastUsed = endpoint.replica);
                answers.join();
                client.close();
                return;
            } catch (IOException e) {
                // It has died since its last probe. A caller that has been accepted cannot be refused, so try the next.
            }
        }
        reset(client);
    }

    private static void copy(Socket from, Socket to, Runnable onData) {
        try {
            to.setTcpNoDelay(true);
            InputStream in = from.getInputStream();
            OutputStream out = to.getOutputStream();
            byte[] buffer = new byte[16 * 1024];
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                onData.run();
                out.write(buffer, 0, length);
            }
            to.shutdownOutput();
        } catch (IOException e) {
            reset(from);
            reset(to);
        }
    }

    private static void reset(Socket socket) {
        try (socket) {
            socket.setSoLinger(true, 0);
        } catch (IOException e) {
            // The other direction has closed it already.
        }
    }

    private static final class Endpoint {
        private final Replica replica;
        private volatile Program ready;
        private volatile Program withdrawn;
        private int failures;

        Endpoint(Replica replica) {
            this.replica = replica;
        }

        boolean isReady() {
            return ready != null && ready == replica.program() && ready != withdrawn;
        }

        void probe() {
            Program program = replica.program();
            if (replica.isReady(PROBE_TIMEOUT)) {
                failures = 0;
                ready = program;
            } else if (++failures >= FAILED_PROBES) {
                ready = null;
            }
        }
    }
}
