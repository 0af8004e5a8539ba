package org.kalends.event.scheduling;

import java.util.Optional;
import java.util.Set;
import org.kalends.event.account.Access;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.blob.BlobLinks;
import org.kalends.event.blob.BlobStore;
import org.kalends.jscalendar.LinkMember;
import org.kalends.json.Id;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Gives a guest their own copies of an invitation's attachments. */
@Component
final class SentBlobs {
    private final DirectoryReader directory;
    private final BlobStore blobs;

    SentBlobs(DirectoryReader directory, BlobStore blobs) {
        this.directory = directory;
        this.blobs = blobs;
    }

    /** Changes the event in place. If any blob is not to be had, no link names one, so that no override is left dangling. */
    void bring(Id fromAccountId, Access guest, ObjectNode event, boolean wanted) {
        Set<Id> ids = BlobLinks.ids(event);
        if (ids.isEmpty()) {
            return;
        }
        Optional<Access> from =
                directory.account(fromAccountId).map(Access::ofOwner).filter(unused -> wanted);
        if (from.isEmpty()
                || !ids.stream()
                        .allMatch(id -> blobs.find(guest, id).isPresent() || blobs.copy(from.get(), guest, id))) {
            for (LinkMember link : LinkMember.find(event, "blobId")) {
                link.holder().put(link.keyOf("href"), "about:invalid").remove(link.key());
            }
        }
    }
}
