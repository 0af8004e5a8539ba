package org.kalends.scheduling.attachment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.StoredBlob;
import org.kalends.jscalendar.LinkMember;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import tools.jackson.databind.node.ObjectNode;

/** Turns what one mail has attached to its events into blobs of one account, which do not count towards an event's size. */
public final class BlobsIn {
    private static final int MAX_INLINE_LENGTH = 2048;
    private static final int MAX_FILES = 100;
    private static final Pattern DATA_URL = Pattern.compile("(?i)data:([^;,]*+)([^,]*+),");

    private final InternalClient client;
    private final Id accountId;
    private final Function<String, Optional<File>> parts;
    private final Map<String, Optional<Kept>> byHref = new HashMap<>();
    private long room;

    /** A part of a mail. The name may be empty. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
    public record File(byte[] content, String type, String name) {}

    private record Kept(StoredBlob blob, String type, String name) {}

    /**
     * @param parts finds a part of the mail by its Content-ID
     * @param maxOctets of all files together, as a mail can name one part many times
     */
    public BlobsIn(InternalClient client, Id accountId, Function<String, Optional<File>> parts, long maxOctets) {
        this.client = client;
        this.accountId = accountId;
        this.parts = parts;
        this.room = maxOctets;
    }

    /**
     * Changes the message in place, and returns how many attachments could not be kept. Throws {@link
     * InternalCallException} if it is worth trying again.
     */
    public int store(ObjectNode message) {
        removeBlobIds(message);
        int lost = 0;
        for (LinkMember member : LinkMember.find(message, LinkEdits.HREF)) {
            String href = member.value().stringValue("");
            if (!StringUtils.startsWithIgnoreCase(href, "cid:")
                    && (href.length() <= MAX_INLINE_LENGTH
                            || !DATA_URL.matcher(href).lookingAt())) {
                continue;
            }
            Optional<Kept> kept = byHref.containsKey(href) || (byHref.size() < MAX_FILES && room > 0)
                    ? byHref.computeIfAbsent(href, unused -> read(href).flatMap(this::upload))
                    : Optional.empty();
            if (kept.isPresent()) {
                link(member, message, kept.get());
            } else {
                LinkEdits.remove(message, member);
                lost++;
            }
        }
        return lost;
    }

    /** For a message whose attachments nobody would see. */
    public static void discard(ObjectNode message) {
        message.remove("links");
        removeBlobIds(message);
    }

    /** One would name a blob of the recipient's, to which the sender has no right. */
    private static void removeBlobIds(ObjectNode message) {
        for (LinkMember member : LinkMember.find(message, LinkEdits.BLOB_ID)) {
            if (member.holder().hasNonNull(member.keyOf(LinkEdits.HREF))
                    || member.value().isNull()) {
                member.holder().remove(member.key());
            } else {
                LinkEdits.remove(message, member);
            }
        }
    }

    private static void link(LinkMember href, ObjectNode message, Kept kept) {
        ObjectNode holder = href.holder();
        if (href.isPatchEntry()) {
            holder.putNull(href.key());
        } else {
            holder.remove(href.key());
        }
        holder.put(href.keyOf(LinkEdits.BLOB_ID), kept.blob().blobId().value())
                .put(href.keyOf("size"), kept.blob().size());
        if (!href.sibling("contentType", message).isString()
                && kept.type().matches("\\w[\\w.+-]{0,100}/\\w[\\w.+-]{0,100}")) {
            holder.put(href.keyOf("contentType"), kept.type());
        }
        if (!href.sibling("title", message).isString() && !kept.name().isEmpty()) {
            holder.put(href.keyOf("title"), kept.name());
        }
    }

    private Optional<File> read(String href) {
        Matcher inline = DATA_URL.matcher(href);
        try {
            if (!inline.lookingAt()) {
                return parts.apply(StringUtils.uriDecode(href.substring("cid:".length()), UTF_8));
            }
            byte[] data = StringUtils.uriDecode(href.substring(inline.end()), ISO_8859_1)
                    .getBytes(ISO_8859_1);
            return Optional.of(new File(
                    StringUtils.endsWithIgnoreCase(inline.group(2), ";base64")
                            ? Base64.getDecoder().decode(data)
                            : data,
                    inline.group(1),
                    ""));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private Optional<Kept> upload(File file) {
        room -= file.content().length;
        if (room < 0) {
            return Optional.empty();
        }
        return client.exchange(
                Service.EVENT_SERVICE,
                HttpMethod.POST,
                StoredBlob.uploadPath(accountId, accountId),
                MediaType.APPLICATION_OCTET_STREAM,
                Spool.of(file.content()),
                answer -> succeeded(answer)
                        ? Optional.of(new Kept(
                                Json.MAPPER.readValue(answer.body(), StoredBlob.class), file.type(), file.name()))
                        : Optional.empty());
    }

    /** Only an outage is worth waiting for. Any other refusal costs the attachment, and not the invitation. */
    static boolean succeeded(InternalClient.Answer answer) throws IOException {
        if (answer.status() == HttpStatus.SERVICE_UNAVAILABLE.value()
                || answer.status() == HttpStatus.GATEWAY_TIMEOUT.value()) {
            throw new IOException("The blobs are unavailable");
        }
        return answer.status() / 100 == 2;
    }
}
