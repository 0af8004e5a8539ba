package org.kalends.caldav.http;

import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import io.micrometer.core.instrument.Counter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.kalends.caldav.xml.Element;
import org.kalends.caldav.xml.XmlParser;
import org.kalends.caldav.xml.XmlWriter;
import org.kalends.contracts.caldav.DavRequest;
import org.kalends.json.Id;
import org.kalends.json.Usage;
import org.kalends.kit.http.Spool;
import org.springframework.http.HttpStatus;

/** One request, and the means to answer it. */
public final class Exchange {
    public static final String CALENDAR_TYPE = "text/calendar; charset=utf-8";

    private static final String XML_TYPE = "application/xml; charset=utf-8";
    private static final Pattern ORIGIN = Pattern.compile("(?i)^https?://[^/]*");

    /** A body as octets, as text, and as the parser's copy. */
    private static final int COPIES = 6;

    private final DavRequest request;
    private final InputStream body;
    private final HttpServletResponse response;
    private final DavLimits limits;
    private final Counter tooLarge;
    private final String prefix;

    /** {@code tooLarge} counts what maxSizeXml refuses. */
    public Exchange(
            DavRequest request, InputStream body, HttpServletResponse response, DavLimits limits, Counter tooLarge) {
        this.request = request;
        this.body = body;
        this.response = response;
        this.limits = limits;
        this.tooLarge = tooLarge;
        prefix = ORIGIN.matcher(request.publicUrl()).replaceFirst("");
    }

    public DavRequest request() {
        return request;
    }

    public Id user() {
        return request.caller();
    }

    public Location location() {
        return Location.parse(request.path())
                .orElseThrow(() -> DavError.badRequest("The path has a control character, or is not UTF-8"));
    }

    public String href(Location location) {
        return prefix + location.path();
    }

    /** What a URL or a path from the client names here. */
    public Optional<Location> locate(String href) {
        String path = ORIGIN.matcher(href.strip()).replaceFirst("");
        if (!path.startsWith("/")) {
            return Location.parse(request.path().substring(0, request.path().lastIndexOf('/') + 1) + path);
        }
        return path.startsWith(prefix) ? Location.parse(path.substring(prefix.length())) : Optional.empty();
    }

    public enum Depth {
        ZERO,
        ONE,
        INFINITY
    }

    public Depth depth(Depth byDefault) {
        return request.header("Depth")
                .map(depth -> switch (depth.toLowerCase(Locale.ROOT)) {
                    case "0" -> Depth.ZERO;
                    case "1" -> Depth.ONE;
                    case "infinity" -> Depth.INFINITY;
                    default -> throw DavError.badRequest("Depth must be 0, 1 or infinity");
                })
                .orElse(byDefault);
    }

    /** A header that is T or F, and T unless it is given. */
    public boolean flag(String header) {
        String value = request.header(header).orElse("T");
        if (!value.equalsIgnoreCase("T") && !value.equalsIgnoreCase("F")) {
            throw DavError.badRequest(header + " must be T or F");
        }
        return value.equalsIgnoreCase("T");
    }

    /** Whether the client does not want to hear of the properties that a resource lacks (RFC 8144). */
    public boolean isBrief() {
        return request.header("Prefer").orElse("").contains("return=minimal")
                || request.header("Brief").orElse("").equalsIgnoreCase("t");
    }

    /** Empty if it is longer. */
    public Optional<byte[]> body(int maxOctets) throws IOException {
        byte[] octets = body.readNBytes(maxOctets + 1);
        if (octets.length > maxOctets) {
            return Optional.empty();
        }
        Usage.current().hold((long) COPIES * octets.length);
        return Optional.of(octets);
    }

    /** Refuses a body that says it is something else. */
    public void requireCalendarType() {
        if (request.header("Content-Type")
                .filter(type -> !type.split(";", 2)[0].strip().equalsIgnoreCase("text/calendar"))
                .isPresent()) {
            throw DavError.forbidden(caldav("supported-calendar-data"), "Content-Type must be text/calendar");
        }
    }

    /** Empty if there is no body. */
    public Optional<Element> xml() throws IOException {
        byte[] octets = body(limits.maxSizeXml()).orElseThrow(() -> {
            tooLarge.increment();
            return new DavError(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "The body is larger than maxSizeXml, which is " + limits.maxSizeXml() + " octets");
        });
        try {
            return octets.length == 0 ? Optional.empty() : Optional.of(XmlParser.parse(octets, limits.maxXmlDepth()));
        } catch (XmlParser.InvalidXmlException e) {
            throw DavError.badRequest(String.valueOf(e.getMessage()));
        }
    }

    public void header(String name, String value) {
        response.setHeader(name, value);
    }

    public void answer(HttpStatus status) {
        response.setStatus(status.value());
        response.setContentLength(0);
    }

    public void answer(HttpStatus status, Element root) throws IOException {
        XmlWriter xml = new XmlWriter(beginXml(status), root.name());
        for (Element child : root.children()) {
            xml.write(child);
        }
        xml.end();
    }

    public void answerCalendar(byte[] calendar) throws IOException {
        response.setContentType(CALENDAR_TYPE);
        response.setContentLength(calendar.length);
        response.getOutputStream().write(calendar);
    }

    /** Writes the children of a DAV:multistatus. */
    @FunctionalInterface
    public interface Responses {
        void writeTo(XmlWriter xml) throws IOException;
    }

    /** Streams the answer. Only a fault in its first octets can still be answered with a status. */
    public void multistatus(Responses responses) throws IOException {
        write(beginXml(HttpStatus.MULTI_STATUS), responses);
    }

    /** For an answer that may meet a limit at any point, and so is sent only once it is whole. The scale is told of its octets. */
    public void spooledMultistatus(Responses responses, LongConsumer scale) throws IOException {
        Spool.Content weighed = file -> write(
                new FilterOutputStream(file) {
                    @Override
                    public void write(byte[] octets, int offset, int length) throws IOException {
                        scale.accept(length);
                        out.write(octets, offset, length);
                    }
                },
                responses);
        try (Spool whole = Spool.written(weighed);
                InputStream in = whole.open()) {
            in.transferTo(beginXml(HttpStatus.MULTI_STATUS));
        }
    }

    private static void write(OutputStream out, Responses responses) throws IOException {
        XmlWriter xml = new XmlWriter(out, dav("multistatus"));
        responses.writeTo(xml);
        xml.end();
    }

    private OutputStream beginXml(HttpStatus status) throws IOException {
        response.setStatus(status.value());
        response.setContentType(XML_TYPE);
        return response.getOutputStream();
    }
}
