package org.kalends.standalone.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kalends.jscalendar.LinkMember;
import org.kalends.jscalendar.validation.Syntax;
import org.springframework.web.util.UriUtils;
import tools.jackson.databind.node.ObjectNode;

/** Moves the data: URLs (RFC 2397) of an event's links into blobs, which is the reverse of what export does. */
final class InlineAttachments {
    private static final String HREF = "href";
    private static final String BLOB_ID = "blobId";
    private static final String CONTENT_TYPE = "contentType";
    private static final Pattern HEADER = Pattern.compile("(?i)data:([^,]{0,500}?)(;base64)?,");

    /** A shorter URL takes hardly more room than the id of a blob. */
    private static final int MIN_LENGTH = 1000;

    /** The server would not take an attachment. */
    static final class TooLargeException extends Exception {
        private static final long serialVersionUID = 1L;

        TooLargeException(int size) {
            super("An attachment has " + size + " bytes, more than the server takes in an upload (maxSizeUpload)");
        }
    }

    private InlineAttachments() {}

    /** Changes the event in place, and returns whether it had anything to move. */
    static boolean moveToBlobs(ObjectNode event, Account account) throws TooLargeException {
        boolean moved = false;
        List<LinkMember> hrefs = LinkMember.find(event, HREF);
        for (LinkMember href : hrefs) {
            String url = href.value().stringValue("");
            Matcher header = HEADER.matcher(url);
            if (url.length() >= MIN_LENGTH && header.lookingAt()) {
                Optional<byte[]> content = decode(url.substring(header.end()), header.group(2) != null);
                if (content.isPresent()) {
                    move(href, event, header.group(1), upload(content.get(), account));
                    moved = true;
                }
            }
        }
        // An occurrence with an address of its own must not inherit the series' blob.
        hrefs.stream()
                .filter(href -> href.value().isString()
                        && href.isPatchEntry()
                        && !href.holder().has(href.keyOf(BLOB_ID))
                        && href.sibling(BLOB_ID, event).isString())
                .forEach(href -> href.holder().putNull(href.keyOf(BLOB_ID)));
        return moved;
    }

    private static Optional<byte[]> decode(String data, boolean isBase64) {
        try {
            String text = UriUtils.decode(data, ISO_8859_1);
            return Optional.of(isBase64 ? Base64.getDecoder().decode(text) : text.getBytes(ISO_8859_1));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    private static String upload(byte[] content, Account account) throws TooLargeException {
        if (content.length > account.limit("maxSizeUpload")) {
            throw new TooLargeException(content.length);
        }
        return account.upload(content);
    }

    private static void move(LinkMember href, ObjectNode event, String type, String blobId) {
        ObjectNode holder = href.holder().put(href.keyOf(BLOB_ID), blobId);
        if (href.isPatchEntry()) {
            holder.putNull(href.key());
        } else {
            holder.remove(href.key());
        }
        if (!href.sibling(CONTENT_TYPE, event).isString()
                && Syntax.isMediaType(type)
                && !type.equals("application/octet-stream")) {
            holder.put(href.keyOf(CONTENT_TYPE), type);
        }
    }
}
