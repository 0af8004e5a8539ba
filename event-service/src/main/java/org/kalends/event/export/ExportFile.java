package org.kalends.event.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;
import org.kalends.jmap.ServiceLimit;
import org.kalends.kit.metrics.LimitRefusals;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/**
 * The temporary file of one export or feed. An attachment is repeated for each event that has it, so the account's quota does
 * not bound the size.
 */
public final class ExportFile extends OutputStream {
    private final LimitRefusals refusals;
    private final AtomicLong octetsOfAll;
    private final long limit;
    private final FileChannel channel;
    private final OutputStream out;
    private long size;

    ExportFile(AtomicLong octetsOfAll, long limit, LimitRefusals refusals) throws IOException {
        this.refusals = refusals;
        this.octetsOfAll = octetsOfAll;
        this.limit = limit;
        // On Unix this unlinks the file at once, so that not even a crash leaves anyone's events behind.
        channel = FileChannel.open(
                Files.createTempFile("kalends-", ".export"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        out = Channels.newOutputStream(channel);
    }

    @Override
    public void write(int octet) throws IOException {
        write(new byte[] {(byte) octet}, 0, 1);
    }

    @Override
    public void write(byte[] octets, int from, int length) throws IOException {
        size += length;
        if (octetsOfAll.addAndGet(length) > limit) {
            refusals.count(ServiceLimit.MAX_SIZE_EXPORTS);
            String allows = "maxSizeExports allows " + limit + " octets, ";
            throw size > limit
                    ? new ResponseStatusException(HttpStatus.INSUFFICIENT_STORAGE, allows + "and this export has more")
                    : new ResponseStatusException(
                            HttpStatus.SERVICE_UNAVAILABLE,
                            allows + "and other exports are using them; try again later");
        }
        out.write(octets, from, length);
    }

    long size() {
        return size;
    }

    public void sendTo(OutputStream reader) throws IOException {
        Channels.newInputStream(channel.position(0)).transferTo(reader);
    }

    @Override
    public void close() throws IOException {
        octetsOfAll.addAndGet(-size);
        size = 0;
        channel.close();
    }
}
