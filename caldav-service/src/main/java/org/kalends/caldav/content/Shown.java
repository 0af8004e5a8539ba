package org.kalends.caldav.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.caldav.Resource;
import org.kalends.icalendar.Component;
import org.kalends.icalendar.Property;
import org.kalends.icalendar.ResourceWriter;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.LinkMember;
import org.springframework.http.MediaType;
import org.springframework.web.util.UriUtils;
import tools.jackson.databind.node.ObjectNode;

/** A resource in each form that a request may need, made when it is first asked for. */
public final class Shown {
    static final String SCHEDULE_STATUS = "SCHEDULE-STATUS";

    private static final String LAST_ACK = "X-MOZ-LASTACK";

    private final Renderer renderer;
    private final Resource resource;
    private final String downloadUrl;
    private Resource.@Nullable Content content;
    private ResourceWriter.@Nullable Written written;

    Shown(Renderer renderer, Resource resource, String downloadUrl) {
        this.renderer = renderer;
        this.resource = resource;
        this.downloadUrl = downloadUrl;
    }

    public Resource resource() {
        return resource;
    }

    String downloadUrl() {
        return downloadUrl;
    }

    public String etag() {
        return '"' + resource.etag() + '"';
    }

    /** Empty unless it is a scheduling object resource. */
    public Optional<String> scheduleTag() {
        return Answers.scheduleTag(content()).map(tag -> '"' + tag + '"');
    }

    /** It must not be changed. */
    public Resource.Content content() {
        if (content == null) {
            content = resource.content();
        }
        return content;
    }

    public String text() {
        return renderer.text(this);
    }

    /** It must not be changed. */
    public ResourceWriter.Written written() {
        if (written == null) {
            renderer.makeRoom(content().entries(), resource.json().length);
            written = write(content().entries());
        }
        return written;
    }

    /** Its own entries, or instances of them. */
    ResourceWriter.Written write(List<ObjectNode> entries) {
        ResourceWriter.Written result =
                ResourceWriter.write(entries.stream().map(this::withDownloads).toList());
        result.parts().stream()
                .filter(part -> part.recurrenceId() == null)
                .forEach(part -> acknowledge(part.component()));
        if (!content().deliveries().isEmpty()) {
            String recipient = content().isOrigin() ? "ATTENDEE" : "ORGANIZER";
            result.parts()
                    .forEach(part -> part.component()
                            .properties()
                            .replaceAll(line -> line.name().equals(recipient) ? withStatus(line) : line));
        }
        return result;
    }

    /** Thunderbird reads no ACKNOWLEDGED, and would ring again for an alarm that was dismissed. */
    private static void acknowledge(Component entry) {
        entry.components().stream()
                .flatMap(alarm -> alarm.text("ACKNOWLEDGED").stream())
                .max(Comparator.naturalOrder())
                .filter(time -> time.compareTo(entry.text(LAST_ACK).orElse("")) > 0)
                .ifPresent(time -> {
                    entry.properties().removeAll(entry.all(LAST_ACK));
                    entry.properties().add(Property.of(LAST_ACK, time));
                });
    }

    /** Empty for a line of one to whom the server has sent nothing, or whom the client schedules. */
    Optional<Resource.Delivery> delivery(Property line) {
        return CalendarAddress.parse(line.value())
                .filter(unused ->
                        line.parameter("SCHEDULE-AGENT").orElse("SERVER").equalsIgnoreCase("SERVER"))
                .map(address -> content().deliveries().get(address.normalized()));
    }

    /** RFC 6638 section 3.2.9. */
    private Property withStatus(Property line) {
        return delivery(line)
                .map(delivery -> line.with(
                        SCHEDULE_STATUS,
                        switch (delivery) {
                            case SENT -> "1.1";
                            case ANSWERED -> "2.0";
                            case NO_ROUTE -> "3.7";
                            case FAILED -> "5.1";
                            case REFUSED -> "5.3";
                        }))
                .orElse(line);
    }

    /** An uploaded file is attached by its URL, at which the client's own sign-in works. */
    private ObjectNode withDownloads(ObjectNode entry) {
        if (LinkMember.find(entry, "blobId").isEmpty()) {
            return entry;
        }
        ObjectNode copy = entry.deepCopy();
        for (LinkMember blob : LinkMember.find(copy, "blobId")) {
            String name = blob.sibling("title", copy)
                    .stringValueOpt()
                    .filter(title -> title.matches(".*[^.\\s].*"))
                    .orElse("attachment");
            String type = blob.sibling("contentType", copy).asString(MediaType.APPLICATION_OCTET_STREAM_VALUE);
            blob.value()
                    .stringValueOpt()
                    .ifPresent(id -> blob.holder()
                            .put(
                                    blob.keyOf("href"),
                                    downloadUrl + id + "/" + UriUtils.encode(name, UTF_8) + "?type="
                                            + UriUtils.encode(type, UTF_8)));
        }
        return copy;
    }
}
