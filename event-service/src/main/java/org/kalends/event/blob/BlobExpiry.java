package org.kalends.event.blob;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.kalends.json.Id;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.Transactions;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Deletes blobs that nothing has referred to for a day. RFC 8620 asks for at least an hour. */
@Component
final class BlobExpiry implements CleanUp {
    private static final Duration KEEP_UNREFERENCED_FOR = Duration.ofDays(1);

    /** Far fewer than other batches, as each blob may be a hundred large rows. */
    private static final int BLOBS_A_BATCH = 20;

    private final JdbcClient jdbc;
    private final Transactions transactions;

    private record Expired(Id accountId, Id blobId) {}

    BlobExpiry(JdbcClient jdbc, Transactions transactions) {
        this.jdbc = jdbc;
        this.transactions = transactions;
    }

    @Override
    public boolean deleteBatch(Instant now) {
        var cutOff = now.minus(KEEP_UNREFERENCED_FOR).atOffset(ZoneOffset.UTC);
        List<Expired> expired = jdbc.sql("select account_id, id from blob where unreferenced_since < ? limit ?")
                .params(cutOff, BLOBS_A_BATCH)
                .query((row, n) -> new Expired(new Id(row.getString(1)), new Id(row.getString(2))))
                .list();
        for (Expired blob : expired) {
            // Checked again under the lock: an event may have taken it since.
            transactions.run(
                    blob.accountId(),
                    () -> jdbc.sql("delete from blob where account_id = ? and id = ? and unreferenced_since < ?")
                            .params(blob.accountId().value(), blob.blobId().value(), cutOff)
                            .update());
        }
        return expired.size() == BLOBS_A_BATCH;
    }
}
