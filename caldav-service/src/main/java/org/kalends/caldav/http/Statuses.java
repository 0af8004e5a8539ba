package org.kalends.caldav.http;

import static org.kalends.caldav.xml.Names.dav;

import java.util.ArrayList;
import java.util.List;
import javax.xml.namespace.QName;
import org.kalends.caldav.xml.Element;
import org.springframework.http.HttpStatus;

/** The parts of a DAV:multistatus (RFC 4918 section 13). */
public final class Statuses {
    private Statuses() {}

    public static Element response(String href, List<Element> parts) {
        List<Element> children = new ArrayList<>();
        children.add(Element.href(href));
        children.addAll(parts);
        return Element.of(dav("response"), children);
    }

    public static Element missing(String href) {
        return response(href, List.of(status(HttpStatus.NOT_FOUND)));
    }

    public static Element failed(String href, DavError error) {
        return response(href, List.of(status(error.status()), error.toXml()));
    }

    public static Element propstat(HttpStatus status, List<Element> properties) {
        return Element.of(dav("propstat"), Element.of(dav("prop"), properties), status(status));
    }

    public static Element propstat(DavError error, QName property) {
        return Element.of(
                dav("propstat"), Element.of(dav("prop"), Element.of(property)), status(error.status()), error.toXml());
    }

    private static Element status(HttpStatus status) {
        return Element.of(dav("status"), "HTTP/1.1 " + status.value() + " " + status.getReasonPhrase());
    }
}
