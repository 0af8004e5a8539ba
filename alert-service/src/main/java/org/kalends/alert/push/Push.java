package org.kalends.alert.push;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.kalends.contracts.DataType;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * What one request carries.
 *
 * @param parts the stored messages that it stands for
 * @param isCutShort whether states had to be left for the next one
 */
record Push(Kind kind, String json, List<Part> parts, boolean isCutShort) {
    /** More states than can fit in one push. */
    static final int MAX_PARTS = 250;

    /** A row of the backlog. */
    record Part(long id, Kind kind, String subject, String content, Instant expiresAt) {}

    static String subject(Id accountId, DataType type) {
        return accountId + "/" + type.typeName();
    }

    /** The first of these, or if they are states, as many as fit. They are in the order of sending. */
    static Push of(List<Part> waiting) {
        Part first = waiting.get(0);
        if (first.kind() != Kind.STATE) {
            return new Push(first.kind(), first.content(), List.of(first), false);
        }
        ObjectNode change = Json.object().put("@type", "StateChange");
        String json = "";
        int taken = 0;
        for (Part part : waiting) {
            String[] accountAndType = part.subject().split("/", 2);
            change.withObjectProperty("changed")
                    .withObjectProperty(accountAndType[0])
                    .put(accountAndType[1], part.content());
            if (!fits(change)) {
                break;
            }
            json = Json.text(change);
            taken++;
        }
        return new Push(Kind.STATE, json, List.copyOf(waiting.subList(0, taken)), taken < waiting.size());
    }

    /** Only a long uid that is full of escapes can be too much. The event's id still tells the client what to show. */
    static String calendarAlert(FiredAlerts.Firing firing) {
        ObjectNode alert = firing.toCalendarAlert();
        return Json.text(fits(alert) ? alert : alert.put("uid", ""));
    }

    static String verification(PushSubscription subscription) {
        return Json.text(Json.object()
                .put("@type", "PushVerification")
                .put("pushSubscriptionId", subscription.id().value())
                .put("verificationCode", subscription.verificationCode()));
    }

    private static boolean fits(ObjectNode payload) {
        return Json.bytes(payload).length <= Encryption.MAX_PLAINTEXT_OCTETS;
    }

    /** For the TTL header: the time that it has already waited here counts. */
    long secondsToLive(Instant now) {
        return parts.stream()
                .mapToLong(part ->
                        Math.max(0, Duration.between(now, part.expiresAt()).toSeconds()))
                .max()
                .orElseThrow();
    }

    @Override
    public String toString() {
        return "Push " + kind;
    }
}
