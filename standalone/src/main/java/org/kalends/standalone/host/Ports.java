package org.kalends.standalone.host;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Finds ports to listen on. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    // Below the range from which systems number outgoing connections, one of which could otherwise take a port
    // between our choosing and binding it, or while its service restarts.
    private static final int FIRST = 12_000;
    private static final int LAST = 32_000;
    private static final int ATTEMPTS = 200;
    /** A run of ports, as two instances that start together would much sooner collide with scattered ones. */
    private static final AtomicInteger NEXT =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(LAST - FIRST));

    private static final Set<Integer> HANDED_OUT = ConcurrentHashMap.newKeySet();

    private Ports() {}

    public static int free() {
        return free(LOOPBACK);
    }

    public static int free(String address) {
        IOException failure = null;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            int port = FIRST + Math.floorMod(NEXT.getAndIncrement(), LAST - FIRST);
            try {
                probe(address, port);
                if (HANDED_OUT.add(port)) {
                    return port;
                }
            } catch (IOException e) {
                failure = e;
                // It may be in the run of another instance.
                NEXT.set(ThreadLocalRandom.current().nextInt(LAST - FIRST));
            }
        }
        throw new StartException("cannot listen on " + address + ": " + failure, failure);
    }

    /** The port itself if it can be bound, or a free one for 0. */
    public static int claim(String address, int port) {
        if (port < 0 || port > 65_535) {
            throw new StartException("--port must be between 0 and 65535, not " + port);
        }
        try {
            probe(address, 0);
        } catch (IOException e) {
            throw new StartException("--bind " + address + " is not an address of this machine", e);
        }
        if (port == 0) {
            return free(address);
        }
        try {
            probe(address, port);
        } catch (IOException e) {
            boolean taken =
                    e instanceof BindException && String.valueOf(e.getMessage()).contains("in use");
            String problem = taken ? "is already in use" : "cannot be opened (" + e.getMessage() + ")";
            throw new StartException(
                    "port " + port + " on " + address + " " + problem + "; choose another with --port", e);
        }
        HANDED_OUT.add(port);
        return port;
    }

    private static void probe(String address, int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getByName(address), port));
        }
    }
}
