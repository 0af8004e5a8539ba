package org.kalends.gateway.push;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.WebConnection;
import java.io.IOException;
import org.apache.coyote.http11.upgrade.InternalHttpUpgradeHandler;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.SSLSupport;
import org.apache.tomcat.util.net.SocketEvent;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/**
 * Takes an event source's socket over from Tomcat once the headers are out. An asynchronous request would keep all the
 * buffers of an HTTP exchange for as long as it lasts, and would not notice its client leaving. It is public because
 * Tomcat constructs it.
 */
public final class Wire implements InternalHttpUpgradeHandler {
    private @Nullable EventSourceStream stream;
    private @Nullable SocketWrapperBase<?> socket;

    void serve(EventSourceStream served) {
        stream = served;
    }

    @Override
    public void setSocketWrapper(SocketWrapperBase<?> wrapper) {
        socket = wrapper;
    }

    @Override
    public void init(WebConnection connection) {
        requireNonNull(stream).connect(requireNonNull(socket));
    }

    @Override
    public SocketState upgradeDispatch(SocketEvent event) {
        SocketWrapperBase<?> open = requireNonNull(socket);
        if (event == SocketEvent.OPEN_WRITE) {
            requireNonNull(stream).pump();
        } else if (event != SocketEvent.OPEN_READ || hasLeft(open)) {
            return SocketState.CLOSED;
        }
        return open.isClosed() ? SocketState.CLOSED : SocketState.UPGRADED;
    }

    /** The client has nothing to say, so whatever it sends is dropped. */
    private static boolean hasLeft(SocketWrapperBase<?> socket) {
        try {
            byte[] dropped = new byte[256];
            return socket.read(false, dropped, 0, dropped.length) < 0;
        } catch (IOException closed) {
            return true;
        }
    }

    @Override
    public void destroy() {
        requireNonNull(stream).closed();
    }

    @Override
    public void timeoutAsync(long now) {}

    @Override
    public void setSslSupport(SSLSupport support) {}

    @Override
    public void pause() {}
}
