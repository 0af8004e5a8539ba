package org.kalends.caldav.method;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.caldav.content.Shown;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.IfHeader;
import org.kalends.caldav.node.Prop;
import org.kalends.caldav.node.Site;
import org.kalends.caldav.xml.Element;
import org.springframework.http.ETag;
import org.springframework.http.HttpStatus;

/** The conditional headers of RFC 9110, RFC 4918 and RFC 6638. */
record Preconditions(Site site) {
    static final String SCHEDULE_TAG_MATCH = "If-Schedule-Tag-Match";

    /** For a write to what is at the request's path now. */
    void require(Optional<Shown> current) {
        requireMatch(current);
        if (isKnown(current)) {
            throw failed("If-None-Match");
        }
    }

    /** All but If-None-Match, to which a read has another answer. */
    void requireMatch(Optional<Shown> current) {
        check(
                "If-Match",
                header -> current.filter(shown -> names(header, shown, true)).isPresent());
        check(
                SCHEDULE_TAG_MATCH,
                header -> current.flatMap(Shown::scheduleTag)
                        .filter(header::equals)
                        .isPresent());
        check("If", header -> IfHeader.holds(header, url -> url.isEmpty() ? states(current) : states(url.get())));
    }

    /** A collection has no ETag. */
    void requireOfCollection() {
        check("If-Match", header -> header.equals("*"));
        check("If-None-Match", header -> !header.equals("*"));
        check(
                "If",
                header -> IfHeader.holds(
                        header,
                        url -> states(
                                url.orElse(site.exchange().href(site.exchange().location())))));
    }

    /** Whether If-None-Match names it. */
    boolean isKnown(Optional<Shown> current) {
        return site.exchange()
                .request()
                .header("If-None-Match")
                .flatMap(header -> current.filter(shown -> names(header, shown, false)))
                .isPresent();
    }

    private static boolean names(String header, Shown shown, boolean strongly) {
        return ETag.parse(header).stream()
                .anyMatch(tag ->
                        tag.isWildcard() || (tag.tag().equals(shown.resource().etag()) && !(strongly && tag.weak())));
    }

    private static Set<String> states(Optional<Shown> current) {
        return current.map(shown -> Set.of(shown.etag())).orElse(Set.of());
    }

    private Set<String> states(String url) {
        return site.exchange().locate(url).flatMap(site::find).stream()
                .flatMap(node -> Stream.of(Prop.GETETAG, Prop.SYNC_TOKEN).flatMap(prop -> node.property(prop).stream()))
                .map(Element::text)
                .collect(Collectors.toSet());
    }

    private void check(String name, Predicate<String> holds) {
        if (site.exchange().request().header(name).filter(holds.negate()).isPresent()) {
            throw failed(name);
        }
    }

    static DavError failed(String header) {
        return new DavError(HttpStatus.PRECONDITION_FAILED, "The condition in " + header + " does not hold");
    }
}
