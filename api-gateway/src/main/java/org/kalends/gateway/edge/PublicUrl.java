package org.kalends.gateway.edge;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kalends.gateway.problem.Refusal;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/**
 * The URL by which the client reached the server. Forwarding headers count here whoever sent them: like Host, they
 * shape only the sender's own answer, which no cache keeps.
 */
@Component
public final class PublicUrl {
    private static final Pattern URL = Pattern.compile(
            "(?<scheme>https?)://(?<host>[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(?<port>\\d{1,5}))?(?<path>/[\\w.~%/@+-]*)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern PORT = Pattern.compile(":\\d+$");

    private final @Nullable URI configured;

    PublicUrl(ProxySettings settings) {
        configured = settings.publicUrl();
    }

    static boolean isValid(String url) {
        return URL.matcher(url).matches();
    }

    /** Without a slash at the end, so that a route can follow. */
    public String of(HttpServletRequest request) {
        Matcher url = parse(request);
        String path = Objects.requireNonNullElse(url.group("path"), "");
        return origin(url) + (path.endsWith("/") ? path.substring(0, path.length() - 1) : path);
    }

    /** As a browser writes it in the Origin header. */
    String origin(HttpServletRequest request) {
        return origin(parse(request));
    }

    private static String origin(Matcher url) {
        String scheme = url.group("scheme").toLowerCase(Locale.ROOT);
        String port = url.group("port");
        boolean usual = port == null || port.equals(scheme.equals("https") ? "443" : "80");
        return scheme + "://" + url.group("host").toLowerCase(Locale.ROOT) + (usual ? "" : ":" + port);
    }

    private Matcher parse(HttpServletRequest request) {
        Matcher url = URL.matcher(configured == null ? requested(request) : configured.toString());
        if (!url.matches()) {
            throw new Refusal(
                    HttpStatus.BAD_REQUEST, "The Host, Forwarded and X-Forwarded headers make no http or https URL");
        }
        return url;
    }

    private static String requested(HttpServletRequest request) {
        String host = Forwarded.first(request, "host")
                .or(() -> Optional.ofNullable(request.getHeader(HttpHeaders.HOST)))
                .orElseGet(() -> request.getServerName() + ":" + request.getServerPort());
        String authority = Forwarded.first(request, "port")
                .map(port -> PORT.matcher(host).replaceFirst("") + ":" + port)
                .orElse(host);
        String prefix = Forwarded.first(request, "prefix").orElse("");
        return Forwarded.first(request, "proto").orElse(request.getScheme()) + "://" + authority
                + (prefix.startsWith("/") ? prefix : "/" + prefix);
    }
}
