package org.kalends.event.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Takes iCalendar, and passes it on with the blobs in place of their tokens, which a fold may have split. */
final class ExpandedLines extends OutputStream {
    private static final int MAX_LINE_OCTETS = 75;
    private static final byte[] FOLD = {'\r', '\n', ' '};

    private final InlineBlobs blobs;
    private final OutputStream out;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private boolean afterLineEnd;

    ExpandedLines(InlineBlobs blobs, OutputStream out) {
        this.blobs = blobs;
        this.out = out;
    }

    @Override
    public void write(int octet) throws IOException {
        write(new byte[] {(byte) octet}, 0, 1);
    }

    @Override
    public void write(byte[] octets, int from, int length) throws IOException {
        int start = from;
        for (int i = from; i < from + length; i++) {
            if (afterLineEnd && octets[i] != ' ') {
                line.write(octets, start, i - start);
                start = i;
                endLine();
            }
            afterLineEnd = octets[i] == '\n';
        }
        line.write(octets, start, from + length - start);
    }

    /** Passes on the last line, and leaves the stream behind it open. */
    @Override
    public void close() throws IOException {
        endLine();
    }

    private void endLine() throws IOException {
        String unfolded = line.toString(UTF_8).replace("\r\n ", "").replace("\r\n", "");
        if (blobs.hasToken(unfolded)) {
            blobs.expand(unfolded, new Folder());
            out.write(FOLD, 0, 2);
        } else {
            line.writeTo(out);
        }
        line.reset();
    }

    /** Folds one line, never inside a character (RFC 5545 section 3.1). */
    private final class Folder extends OutputStream {
        private int column;

        @Override
        public void write(int octet) throws IOException {
            write(new byte[] {(byte) octet}, 0, 1);
        }

        @Override
        public void write(byte[] octets, int from, int length) throws IOException {
            int start = from;
            for (int i = from; i < from + length; i++, column++) {
                // The leading ones of a character's first octet count its octets; the later ones have just one.
                int characterOctets = Math.max(1, Integer.numberOfLeadingZeros(~(octets[i] << 24)));
                if (column + characterOctets > MAX_LINE_OCTETS) {
                    out.write(octets, start, i - start);
                    out.write(FOLD);
                    start = i;
                    column = 1;
                }
            }
            out.write(octets, start, from + length - start);
        }
    }
}
