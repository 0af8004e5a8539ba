package org.kalends.event.blob;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.kalends.contracts.calls.StoredBlob;
import org.kalends.event.account.Accounts;
import org.kalends.json.Id;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.SignatureFilter;
import org.kalends.kit.store.Transactions;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Upload and download, for the gateway. */
@RestController
final class BlobEndpoint {
    static final String READ_ONLY = "You may not add events to this account, and so no blobs either";

    private final Transactions transactions;
    private final Accounts accounts;
    private final BlobStore blobs;

    BlobEndpoint(Transactions transactions, Accounts accounts, BlobStore blobs) {
        this.transactions = transactions;
        this.accounts = accounts;
        this.blobs = blobs;
    }

    @PostMapping(StoredBlob.UPLOAD_PATH)
    StoredBlob upload(
            @PathVariable Id caller,
            @PathVariable Id accountId,
            @RequestAttribute(SignatureFilter.BODY) Spool content) {
        return accounts.write(caller, accountId, access -> {
                    if (!access.mayUpload()) {
                        throw new ResponseStatusException(HttpStatus.FORBIDDEN, READ_ONLY);
                    }
                    return blobs.store(accountId, caller, content);
                })
                .orElseThrow(() -> notFound("You have no account with this id"));
    }

    @GetMapping(StoredBlob.DOWNLOAD_PATH)
    void download(
            @PathVariable Id caller, @PathVariable Id accountId, @PathVariable Id blobId, HttpServletResponse response)
            throws IOException {
        StoredBlob blob = transactions
                .read(() -> accounts.open(caller, accountId).flatMap(access -> blobs.find(access, blobId)))
                .orElseThrow(() -> notFound("You have no blob with this id in this account"));
        response.setContentType(MediaType.APPLICATION_OCTET_STREAM_VALUE);
        response.setContentLengthLong(blob.size());
        blobs.writeTo(accountId, blob, response.getOutputStream());
    }

    private static ResponseStatusException notFound(String detail) {
        return new ResponseStatusException(HttpStatus.NOT_FOUND, detail);
    }
}
