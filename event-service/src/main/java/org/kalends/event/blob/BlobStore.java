package org.kalends.event.blob;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.kalends.contracts.calls.StoredBlob;
import org.kalends.event.account.Access;
import org.kalends.jmap.MethodError;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.http.Spool;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The octets of blobs, in chunks so that none is ever whole in memory. Writes need the account's lock. */
@Component
public final class BlobStore {
    private static final int CHUNK_OCTETS = 512 * 1024;

    /** What a download holds while it waits for its client. */
    private static final int SLICE_OCTETS = 128 * 1024;

    /** What the smallest blob counts as in a user's allowance, so that the number of rows is bounded too. */
    private static final int MIN_WEIGHT = 64 * 1024;

    private final JdbcClient jdbc;
    private final Attachments attachments;
    private final Limits limits;
    private final Clock clock;

    BlobStore(JdbcClient jdbc, Attachments attachments, Limits limits, Clock clock) {
        this.jdbc = jdbc;
        this.attachments = attachments;
        this.limits = limits;
        this.clock = clock;
    }

    /** The id comes from the content, so uploading the same again only restarts its expiry. */
    StoredBlob store(Id accountId, Id uploader, Spool content) {
        StoredBlob blob = new StoredBlob(new Id("b" + HexFormat.of().formatHex(content.sha256())), content.size());
        if (register(accountId, uploader, blob)) {
            try (InputStream in = content.open()) {
                for (long position = 0; position < blob.size(); position += CHUNK_OCTETS) {
                    jdbc.sql("insert into blob_chunk values (?, ?, ?, ?)")
                            .params(accountId.value(), blob.blobId().value(), position, in.readNBytes(CHUNK_OCTETS))
                            .update();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return blob;
    }

    /** The copy has the same id, and counts as the user's upload. False if they cannot read the original. */
    public boolean copy(Access from, Access to, Id blobId) {
        Optional<StoredBlob> blob = find(from, blobId);
        if (blob.isPresent() && register(to.accountId(), to.userId(), blob.get())) {
            int chunks = jdbc.sql(
                            "insert into blob_chunk select ?, blob_id, position, content from blob_chunk where account_id = ? and blob_id = ?")
                    .params(to.accountId().value(), from.accountId().value(), blobId.value())
                    .update();
            if (chunks == 0 && blob.get().size() > 0) {
                // The other account is not locked.
                throw MethodError.Type.SERVER_UNAVAILABLE.because(
                        "Nothing was changed, as a blob was deleted while it was being copied");
            }
        }
        return blob.isPresent();
    }

    /** Returns whether the blob is new to the account, and so still needs its content. */
    private boolean register(Id accountId, Id uploader, StoredBlob blob) {
        Map<String, Object> params = Map.of(
                "account", accountId.value(),
                "id", blob.blobId().value(),
                "uploader", uploader.value(),
                "octets", blob.size(),
                "now", clock.instant().atOffset(ZoneOffset.UTC),
                "minWeight", MIN_WEIGHT,
                "room", limits.maxSizeUnreferencedBlobs() - Math.max(blob.size(), MIN_WEIGHT));
        boolean isNew = jdbc.sql("insert into blob values (:account, :id, :octets, :now) on conflict do nothing")
                        .params(params)
                        .update()
                == 1;
        for (String sql : List.of(
                "update blob set unreferenced_since = :now where account_id = :account and id = :id and unreferenced_since < :now",
                "insert into blob_upload values (:account, :id, :uploader) on conflict do nothing",
                // Over the uploader's allowance, their oldest unreferenced blobs go, unless another uploaded them too.
                """
                with theirs as (
                    select id, sum(greatest(octets, :minWeight)) over (order by unreferenced_since desc, id) as with_newer
                    from blob b join blob_upload u on u.account_id = b.account_id and blob_id = id
                    where b.account_id = :account and principal_id = :uploader and unreferenced_since is not null and id <> :id
                ), dropped as (
                    delete from blob_upload
                    where account_id = :account and principal_id = :uploader
                      and blob_id in (select id from theirs where with_newer > :room)
                    returning blob_id
                )
                delete from blob b where account_id = :account and id in (select blob_id from dropped)
                  and not exists (select from blob_upload u
                                  where u.account_id = :account and blob_id = b.id and principal_id <> :uploader)""")) {
            jdbc.sql(sql).params(params).update();
        }
        return isNew;
    }

    /** Empty alike if the blob does not exist and if the caller may not read it. */
    public Optional<StoredBlob> find(Access access, Id blobId) {
        if (attachments.readable(access, Set.of(blobId)).isEmpty()) {
            return Optional.empty();
        }
        return jdbc.sql("select octets from blob where account_id = ? and id = ?")
                .params(access.accountId().value(), blobId.value())
                .query((row, n) -> new StoredBlob(blobId, row.getLong(1)))
                .optional();
    }

    /** Outside a transaction it holds no connection while a slow reader reads. It throws if the blob goes meanwhile. */
    public void writeTo(Id accountId, StoredBlob blob, OutputStream out) throws IOException {
        for (long position = 0; position < blob.size(); ) {
            long inChunk = position % CHUNK_OCTETS;
            byte[] chunk = jdbc.sql(
                            "select substring(content from ? for ?) from blob_chunk where account_id = ? and blob_id = ? and position = ?")
                    .params(
                            (int) inChunk + 1,
                            SLICE_OCTETS,
                            accountId.value(),
                            blob.blobId().value(),
                            position - inChunk)
                    .query((row, n) -> row.getBytes(1))
                    .single();
            if (chunk.length == 0) {
                throw new IllegalStateException("A blob is shorter than its recorded size");
            }
            out.write(chunk);
            position += chunk.length;
        }
    }

    /** After the account's events, which may refer to these. */
    public void deleteAccount(Id accountId) {
        jdbc.sql("delete from blob where account_id = ?")
                .param(accountId.value())
                .update();
    }
}
