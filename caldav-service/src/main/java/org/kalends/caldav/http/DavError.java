package org.kalends.caldav.http;

import static org.kalends.caldav.xml.Names.dav;

import java.util.List;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.kalends.caldav.xml.Element;
import org.kalends.caldav.xml.Names;
import org.springframework.http.HttpStatus;

/** Ends a request with a DAV:error, which has the condition that failed if the RFCs name one, and the cause in words. */
public final class DavError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final HttpStatus status;
    private final transient @Nullable Element condition;

    public DavError(HttpStatus status, @Nullable Element condition, String cause) {
        super(cause, null, false, false);
        this.status = status;
        this.condition = condition;
    }

    public DavError(HttpStatus status, String cause) {
        this(status, null, cause);
    }

    public static DavError badRequest(String cause) {
        return new DavError(HttpStatus.BAD_REQUEST, cause);
    }

    public static DavError notFound() {
        return new DavError(HttpStatus.NOT_FOUND, "Nothing is at this path");
    }

    public static DavError forbidden(QName condition, String cause) {
        return new DavError(HttpStatus.FORBIDDEN, Element.of(condition), cause);
    }

    /** RFC 3744 section 7.1.1. */
    public static DavError needs(QName privilege, String href, String cause) {
        Element resource =
                Element.of(dav("resource"), Element.href(href), Element.of(dav("privilege"), Element.of(privilege)));
        return new DavError(HttpStatus.FORBIDDEN, Element.of(dav("need-privileges"), resource), cause);
    }

    public static DavError tooMany(String cause) {
        return new DavError(HttpStatus.INSUFFICIENT_STORAGE, Element.of(dav("number-of-matches-within-limits")), cause);
    }

    public static DavError overQuota(String cause) {
        return new DavError(HttpStatus.INSUFFICIENT_STORAGE, Element.of(dav("quota-not-exceeded")), cause);
    }

    public HttpStatus status() {
        return status;
    }

    public Element toXml() {
        Element message = Element.of(Names.kalends("message"), String.valueOf(getMessage()));
        return Element.of(dav("error"), condition == null ? List.of(message) : List.of(condition, message));
    }
}
