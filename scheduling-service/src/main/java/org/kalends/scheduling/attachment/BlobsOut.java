package org.kalends.scheduling.attachment;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.StoredBlob;
import org.kalends.jscalendar.LinkMember;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.json.Id;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Turns the blobs of a message's links into data: URLs (draft-26 section 5.3). */
@Component
public final class BlobsOut {
    private static final Pattern MEDIA_TYPE = Pattern.compile("[\\w.+-]+/[\\w.+-]+");

    private final InternalClient client;

    /** {@code leftOut} names the attachments that were too large or are gone. */
    public record Inlined(ObjectNode message, boolean hasAny, List<String> leftOut) {}

    BlobsOut(InternalClient client) {
        this.client = client;
    }

    /** Leaves the message as it is. Throws {@link InternalCallException} if it is worth trying again. */
    public Inlined inline(Id accountId, ObjectNode message, long maxOctets) {
        ObjectNode copy = message.deepCopy();
        long instances = components(message);
        long room = maxOctets;
        List<String> leftOut = new ArrayList<>();
        // An override that drops a link's href falls back on a blob, which is about to be an href too.
        LinkMember.find(copy, LinkEdits.HREF).stream()
                .filter(href -> href.value().isNull())
                .forEach(href -> href.holder().remove(href.key()));
        for (LinkMember member : LinkMember.find(copy, LinkEdits.BLOB_ID)) {
            Optional<Id> blobId = member.value().stringValueOpt().flatMap(Id::parse);
            long repeats = member.at().first().equals(Overrides.NAME) ? 1 : instances;
            long fits = room / repeats;
            byte[] content = blobId.flatMap(id -> fetch(accountId, id, fits)).orElse(null);
            if (content != null) {
                room -= content.length * repeats;
                Matcher type =
                        MEDIA_TYPE.matcher(member.sibling("contentType", copy).stringValue(""));
                member.holder()
                        .put(
                                member.keyOf(LinkEdits.HREF),
                                "data:" + (type.lookingAt() ? type.group() : MediaType.APPLICATION_OCTET_STREAM_VALUE)
                                        + ";base64," + Base64.getEncoder().encodeToString(content));
            } else if (blobId.isPresent()) {
                leftOut.add(member.sibling("title", copy).stringValue("a file without a name"));
                LinkEdits.remove(copy, member);
            }
            member.holder().remove(member.key());
        }
        return new Inlined(copy, room < maxOctets, leftOut);
    }

    /** How often iCalendar repeats what a series says: once more for each instance that has changes. */
    public static long components(ObjectNode message) {
        return 1
                + message.path(Overrides.NAME)
                        .valueStream()
                        .filter(patch -> !patch.isEmpty() && !patch.has("excluded"))
                        .count();
    }

    private Optional<byte[]> fetch(Id accountId, Id blobId, long maxOctets) {
        if (maxOctets == 0) {
            return Optional.empty();
        }
        return client.download(
                Service.EVENT_SERVICE,
                StoredBlob.downloadPath(accountId, accountId, blobId),
                null,
                answer -> BlobsIn.succeeded(answer) && answer.length() <= maxOctets
                        ? Optional.of(answer.body().readAllBytes())
                        : Optional.empty());
    }
}
