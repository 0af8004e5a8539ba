package org.kalends.event.export;

import java.io.IOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.function.Supplier;
import org.kalends.contracts.calls.Export;
import org.kalends.event.account.Account;
import org.kalends.json.Id;
import org.kalends.kit.Digests;
import org.kalends.kit.metrics.LimitRefusals;
import org.springframework.stereotype.Component;

/** Makes the files of feeds. They take turns apart from exports, so that nobody without a sign-in can hold those up. */
@Component
public final class FeedFiles {
    private static final int TAG_OCTETS = 16;

    private final Exporter exporter;
    private final Turns turns;

    /** The same content always has the same tag. */
    public record Edition(String tag, long size) {}

    FeedFiles(Exporter exporter, ExportLimits limits, LimitRefusals refusals) {
        this.exporter = exporter;
        this.turns = new Turns(limits, "feeds", refusals);
    }

    public ExportFile newFile() throws IOException {
        return exporter.newFile();
    }

    public <T> T inTurn(Supplier<T> work) throws InterruptedException {
        return turns.take(this, work);
    }

    /** The same, but accounts take turns. */
    public <T> T inTurn(Id accountId, Supplier<T> work) throws InterruptedException {
        return turns.take(accountId, work);
    }

    /** In a turn, and inside one read transaction. */
    public Edition write(Account account, Id calendarId, ExportFile file) {
        MessageDigest digest = Digests.sha256();
        exporter.write(Selection.feed(account, calendarId), Export.Format.ICS, new DigestOutputStream(file, digest));
        return new Edition(HexFormat.of().formatHex(digest.digest(), 0, TAG_OCTETS), file.size());
    }
}
