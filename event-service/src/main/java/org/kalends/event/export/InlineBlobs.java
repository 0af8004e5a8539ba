package org.kalends.event.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kalends.event.blob.BlobStore;
import org.kalends.jscalendar.LinkMember;
import org.kalends.json.Id;
import org.springframework.http.MediaType;
import org.springframework.util.StreamUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Turns the blobs of links into data: URLs (draft-26 section 5.3). An event may have gigabytes of them, so it is
 * converted with a short token in place of each, and the content takes the token's place on the way to the file.
 */
final class InlineBlobs {
    private static final String HREF = "href";
    private static final Pattern FIT_FOR_A_URL = Pattern.compile("[\\w.+-]+/[\\w.+-]+(;[\\w.+-]+=[\\w.+-]+){0,8}");

    /** Unguessable, so that no event's own text can stand for a blob. */
    private final String marker = UUID.randomUUID().toString().replace("-", "");

    /** The marker, the blob's id with four hex digits to a character, and an end: valid base64 that needs no padding. */
    private final Pattern token = Pattern.compile(marker + "((?:00\\p{XDigit}{2})++)zzzz");

    private final BlobStore blobs;
    private final Selection selection;

    InlineBlobs(BlobStore blobs, Selection selection) {
        this.blobs = blobs;
        this.selection = selection;
    }

    /** Leaves the event as it is, and returns one whose links have tokens instead of blobs. */
    ObjectNode withTokens(ObjectNode event) {
        if (LinkMember.find(event, "blobId").isEmpty()) {
            return event;
        }
        ObjectNode copy = event.deepCopy();
        // An override that drops a link's href falls back on a blob, which is about to be an href too.
        LinkMember.find(copy, HREF).stream()
                .filter(href -> href.value().isNull())
                .forEach(href -> href.holder().remove(href.key()));
        for (LinkMember blob : LinkMember.find(copy, "blobId")) {
            blob.value()
                    .stringValueOpt()
                    .ifPresent(id -> blob.holder().put(blob.keyOf(HREF), url(blob.sibling("contentType", copy), id)));
            blob.holder().remove(blob.key());
        }
        return copy;
    }

    private String url(JsonNode contentType, String blobId) {
        Matcher type = FIT_FOR_A_URL.matcher(contentType.stringValue("").replace(" ", ""));
        return "data:" + (type.lookingAt() ? type.group() : MediaType.APPLICATION_OCTET_STREAM_VALUE) + ";base64,"
                + marker + HexFormat.of().formatHex(blobId.getBytes(StandardCharsets.UTF_16BE)) + "zzzz";
    }

    boolean hasToken(String text) {
        return text.contains(marker);
    }

    /** Writes the text, with each token replaced by its blob in base64. */
    void expand(String text, OutputStream out) throws IOException {
        int done = 0;
        for (Matcher found = token.matcher(text); found.find(); done = found.end()) {
            out.write(text.substring(done, found.start()).getBytes(UTF_8));
            Id blobId = new Id(new String(HexFormat.of().parseHex(found.group(1)), StandardCharsets.UTF_16BE));
            Id accountId = selection.access().accountId();
            try (OutputStream base64 = Base64.getEncoder().wrap(StreamUtils.nonClosing(out))) {
                blobs.writeTo(accountId, blobs.find(selection.access(), blobId).orElseThrow(), base64);
            }
        }
        out.write(text.substring(done).getBytes(UTF_8));
    }
}
