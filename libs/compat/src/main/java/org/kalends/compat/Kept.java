package org.kalends.compat;

import java.util.List;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/** Properties of JSCalendar 1.0 that 2.0 has no place for. They are stored under a vendor name, and so are not lost. */
final class Kept {
    private static final String PREFIX = "kalends:";

    /** 2.0 allows these only on a participant with a calendar address. */
    static final List<String> NEEDING_AN_ADDRESS = List.of("kind", "roles", "participationStatus", "expectReply");

    private Kept() {}

    static List<String> of(Kind kind) {
        return switch (kind) {
            case EVENT -> List.of("requestStatus");
            case PARTICIPANT ->
                List.of(
                        "invitedBy",
                        "language",
                        "locationId",
                        "participationComment",
                        "progressUpdated",
                        "scheduleAgent",
                        "scheduleForceSend",
                        "scheduleStatus");
            case LOCATION -> List.of("relativeTo", "timeZone");
            case LINK -> List.of("cid");
            default -> List.of();
        };
    }

    static String storedName(String name) {
        return PREFIX + name;
    }

    static void store(ObjectNode object, List<String> names) {
        names.forEach(name -> move(object, name, storedName(name)));
    }

    static void restore(ObjectNode object, List<String> names) {
        names.stream().filter(name -> !object.has(name)).forEach(name -> move(object, storedName(name), name));
    }

    private static void move(ObjectNode object, String from, String to) {
        Optional.ofNullable(object.remove(from)).ifPresent(value -> object.set(to, value));
    }
}
