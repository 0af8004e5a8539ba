package org.kalends.contracts.calls;

import org.kalends.json.Id;

/** The answer to an upload. Failed blob calls answer with problem details that are fit to relay to the client. */
public record StoredBlob(Id blobId, long size) {
    /** POST the octets to event-service. */
    public static final String UPLOAD_PATH = "/internal/v1/callers/{caller}/accounts/{accountId}/blobs";

    /** GET the octets from event-service. */
    public static final String DOWNLOAD_PATH = UPLOAD_PATH + "/{blobId}";

    public static String uploadPath(Id caller, Id accountId) {
        return UPLOAD_PATH.replace("{caller}", caller.value()).replace("{accountId}", accountId.value());
    }

    public static String downloadPath(Id caller, Id accountId, Id blobId) {
        return uploadPath(caller, accountId) + "/" + blobId;
    }
}
