package org.kalends.event.view;

import java.util.Set;

/** The properties of which each user has their own (draft-26 section 5.4). */
public final class PerUser {
    private static final Set<String> PROPERTIES =
            Set.of("keywords", "color", "freeBusyStatus", "useDefaultAlerts", "alerts");

    private PerUser() {}

    /** Takes a top-level name, or a pointer that starts with one. */
    public static boolean covers(String pointer) {
        return PROPERTIES.contains(pointer.split("/", 2)[0]);
    }
}
