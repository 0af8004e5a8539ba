package org.kalends.gateway.blob;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kalends.gateway.problem.Refusal;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.util.UriUtils;

/** The name and type of a download, as header values. */
public record Attachment(String name, String type) {
    private static final int MAX_LENGTH = 1024;
    /** Those of {@link Routes#DOWNLOAD}, counting the empty one before the first slash, and the name. */
    private static final int SEGMENTS = 6;

    private static final String TOKEN = "[\\w!#$%&'*+.^`|~-]+";
    private static final Pattern MEDIA_TYPE = Pattern.compile(TOKEN + "/" + TOKEN + "( *;[ -~]*)?");

    public Attachment {
        if (name.getBytes(UTF_8).length > MAX_LENGTH || type.length() > MAX_LENGTH) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "The name and the type may each have " + MAX_LENGTH + " octets");
        }
        if (!MEDIA_TYPE.matcher(type).matches()) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "The type must be a media type, such as text/calendar");
        }
    }

    /** Reads the URL as it was sent, because routing drops what follows a semicolon and forms read + as a space. */
    static Attachment of(String path, @Nullable String query) {
        String[] segments = path.split("/", SEGMENTS);
        String type = Arrays.stream(Objects.toString(query, "").split("&", -1))
                .filter(parameter -> parameter.startsWith("type="))
                .map(parameter -> decode(parameter.substring("type=".length())).replace(";+", "; "))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse(MediaType.APPLICATION_OCTET_STREAM_VALUE);
        return new Attachment(segments.length < SEGMENTS ? "" : decode(segments[SEGMENTS - 1]), type);
    }

    /** The exact name goes in {@code filename*} (RFC 6266) wherever plain {@code filename} cannot carry it. */
    String disposition() {
        if (name.isEmpty()) {
            return "attachment";
        }
        String plain = name.replaceAll("[^ -~]|[\"\\\\%/]", "_");
        return "attachment; filename=\"" + plain + "\""
                + (plain.equals(name) ? "" : "; filename*=UTF-8''" + UriUtils.encode(name, UTF_8));
    }

    private static String decode(String text) {
        return UriUtils.decode(text, UTF_8);
    }
}
