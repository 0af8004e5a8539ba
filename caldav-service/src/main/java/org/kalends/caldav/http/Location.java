package org.kalends.caldav.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.kalends.contracts.caldav.DavRequest;
import org.kalends.json.Id;
import org.springframework.web.util.UriUtils;

/**
 * What a path names, whether or not that exists.
 *
 * @param segments decoded, from below the root
 */
public record Location(List<String> segments) {
    public static final String INBOX = "inbox";
    public static final String OUTBOX = "outbox";
    public static final Location ROOT = new Location(List.of());
    public static final Location PRINCIPALS = ROOT.child("principals");
    public static final Location HOMES = ROOT.child("calendars");

    private static final int OF_A_COLLECTION = 3;

    /** Empty for a path that is not under the root, or that nothing can have. */
    public static Optional<Location> parse(String path) {
        if (!(path + "/").startsWith(DavRequest.ROOT + "/")) {
            return Optional.empty();
        }
        List<String> segments;
        try {
            segments = Stream.of(path.substring(DavRequest.ROOT.length()).split("/"))
                    .filter(segment -> !segment.isEmpty())
                    .map(segment -> UriUtils.decode(segment, UTF_8))
                    .toList();
        } catch (IllegalArgumentException badEscape) {
            return Optional.empty();
        }
        return Optional.of(new Location(segments))
                .filter(unused -> segments.stream().allMatch(Location::isName));
    }

    private static boolean isName(String segment) {
        return !segment.equals(".") && !segment.equals("..") && segment.chars().noneMatch(c -> c < ' ' || c == 0xFFFD);
    }

    public static Location principal(Id id) {
        return PRINCIPALS.child(id.value());
    }

    public static Location home(Id id) {
        return HOMES.child(id.value());
    }

    public Location child(String segment) {
        List<String> longer = new ArrayList<>(segments);
        longer.add(segment);
        return new Location(longer);
    }

    /** The root is its own. */
    public Location parent() {
        return segments.isEmpty() ? this : new Location(segments.subList(0, segments.size() - 1));
    }

    public String name() {
        return segments.isEmpty() ? "" : segments.get(segments.size() - 1);
    }

    /** Whether it is at the depth of a calendar, a task list, the inbox and the outbox. */
    public boolean isCollectionOf(Id user) {
        return segments.size() == OF_A_COLLECTION && parent().equals(home(user));
    }

    public boolean isResourceOf(Id user) {
        return parent().isCollectionOf(user);
    }

    String path() {
        StringBuilder path = new StringBuilder(DavRequest.ROOT);
        segments.forEach(segment -> path.append('/')
                .append(UriUtils.encodePathSegment(segment, UTF_8).replace(";", "%3B")));
        return segments.size() > OF_A_COLLECTION ? path.toString() : path + "/";
    }
}
