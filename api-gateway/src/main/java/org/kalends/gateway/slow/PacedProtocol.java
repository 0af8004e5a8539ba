package org.kalends.gateway.slow;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.apache.coyote.Processor;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.coyote.http11.Http11Processor;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.NioChannel;
import org.apache.tomcat.util.net.NioEndpoint;
import org.apache.tomcat.util.net.SocketBufferHandler;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/**
 * Tomcat's HTTP/1.1, with every read and write reported to the connection's {@link Pace}. Tomcat's own time-outs start
 * anew with each octet, and no filter sees headers, chunk framing, or the rest of a body that was refused.
 *
 * <p>It is public only because Tomcat makes it by name.
 */
public final class PacedProtocol extends Http11NioProtocol {
    public PacedProtocol() {
        super(new PacedEndpoint());
    }

    void reportTo(SlowClients clients) {
        ((PacedEndpoint) getEndpoint()).clients = clients;
    }

    @Override
    protected Processor createProcessor() {
        return new Http11Processor(this, getAdapter()) {
            @Override
            public SocketState service(SocketWrapperBase<?> socket) throws IOException {
                Pace pace = socket.getSocket() instanceof PacedChannel channel ? channel.pace : null;
                SocketState next = super.service(socket);
                if (pace != null && next == SocketState.OPEN) {
                    pace.idle();
                } else if (pace != null && next == SocketState.UPGRADING) {
                    pace.release();
                }
                return next;
            }
        };
    }

    private static final class PacedEndpoint extends NioEndpoint {
        private volatile @Nullable SlowClients clients;

        @Override
        protected NioChannel createChannel(SocketBufferHandler buffers) {
            SlowClients watcher = clients;
            return watcher == null || isSSLEnabled()
                    ? super.createChannel(buffers)
                    : new PacedChannel(buffers, watcher);
        }
    }

    /** Tomcat uses one again for later connections. */
    private static final class PacedChannel extends NioChannel {
        private final SlowClients clients;
        private volatile @Nullable Pace pace;

        PacedChannel(SocketBufferHandler buffers, SlowClients clients) {
            super(buffers);
            this.clients = clients;
        }

        @Override
        public void reset(@Nullable SocketChannel socket, NioEndpoint.NioSocketWrapper wrapper) throws IOException {
            release();
            super.reset(socket, wrapper);
            pace = socket == null ? null : clients.connected(socket);
        }

        @Override
        public int read(ByteBuffer buffer) throws IOException {
            Pace own = pace;
            return own == null || !buffer.hasRemaining() ? super.read(buffer) : own.read(super.read(buffer));
        }

        @Override
        public int write(ByteBuffer buffer) throws IOException {
            Pace own = pace;
            return own == null || !buffer.hasRemaining() ? super.write(buffer) : own.wrote(super.write(buffer));
        }

        @Override
        public void close() throws IOException {
            release();
            super.close();
        }

        private void release() {
            Pace own = pace;
            if (own != null) {
                own.release();
            }
        }
    }
}
