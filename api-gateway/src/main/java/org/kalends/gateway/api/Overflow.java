package org.kalends.gateway.api;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.jmap.MethodResponse;
import org.kalends.json.Usage;
import org.kalends.kit.http.Spool;

/** Keeps what the services answer to one request: in memory while it is little, and else in files. It never waits. */
final class Overflow implements JmapBatch.Keeper, Closeable {
    static final int IN_MEMORY = 1536 * 1024;

    private final List<Spool> files = new ArrayList<>(0);
    private long inMemory;

    private record InFile(Spool spool) implements MethodResponse.Text {
        @Override
        public long size() {
            return spool.size();
        }

        @Override
        public InputStream open() throws IOException {
            return spool.open();
        }
    }

    @Override
    public MethodResponse keep(String name, InputStream arguments, int octets, String callId) throws IOException {
        if (inMemory + octets <= IN_MEMORY && Usage.current().tryHold(octets)) {
            inMemory += octets;
            byte[] text = new byte[octets];
            new DataInputStream(arguments).readFully(text);
            return MethodResponse.ofBytes(name, text, callId);
        }
        Spool.Sink sink = new Spool.Sink(0);
        try {
            byte[] buffer = new byte[8192];
            while (sink.size() < octets) {
                int count = arguments.read(buffer, 0, (int) Math.min(buffer.length, octets - sink.size()));
                if (count < 0) {
                    throw new EOFException("The answer to a batch ends early");
                }
                sink.write(buffer, 0, count);
            }
            Spool file = sink.finish();
            files.add(file);
            return MethodResponse.ofText(name, new InFile(file), callId);
        } finally {
            sink.discard();
        }
    }

    @Override
    public void close() throws IOException {
        for (Spool file : files) {
            file.close();
        }
    }
}
