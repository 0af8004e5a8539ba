package org.kalends.process.faults;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import tools.jackson.databind.JsonNode;

/**
 * Shares calendars and takes them back, and has the sharee read right after each. A calendar is shared only once, so
 * that no grant of unknown outcome can land after its revocation.
 */
final class Shares implements Workload {
    /** So that an outage, wherever it cuts into a step, finds a share to revoke. */
    private static final int STOCK = 3;

    private final Client owner;
    private final Client sharee;
    private final Findings findings;
    private final List<Share> shares = new ArrayList<>();
    private final Deque<Share> granted = new ArrayDeque<>();

    private static final class Share {
        String calendarId;
        String eventId;
        Outcome grant;
        Outcome revocation = Outcome.REFUSED;
    }

    Shares(Client owner, Client sharee, Findings findings) {
        this.owner = owner;
        this.sharee = sharee;
        this.findings = findings;
    }

    @Override
    public void step(Random random) {
        if (granted.size() > 1) {
            revoke(granted.element());
        }
        for (int missing = STOCK - granted.size(); missing > 0; missing--) {
            grant();
        }
    }

    private void grant() {
        Client.Answer calendar = owner.createCalendar("shared");
        if (!calendar.isAcknowledged()) {
            return;
        }
        Client.Answer event =
                owner.createEvent(Operation.CREATE_EVENT, calendar.createdId(), "private", FIRST_HOUR, "");
        if (!event.isAcknowledged()) {
            return;
        }
        Share share = new Share();
        share.calendarId = calendar.createdId();
        share.eventId = event.createdId();
        share.grant = owner.update(
                        Operation.GRANT,
                        "Calendar",
                        share.calendarId,
                        "'shareWith': {'" + sharee.id() + "': {'mayReadFreeBusy': true, 'mayReadItems': true}}")
                .outcome();
        shares.add(share);
        if (share.grant == Outcome.ACKNOWLEDGED) {
            granted.add(share);
            findings.require(
                    isReadable(share).orElse(true),
                    Promise.NO_GRANT_IS_STALE,
                    share.calendarId + " was closed right after its grant");
        }
    }

    /** It is tried until it is acknowledged. That try may change nothing, and must still hold from the next call. */
    private void revoke(Share share) {
        Outcome outcome = owner.update(Operation.REVOKE, "Calendar", share.calendarId, "'shareWith': null")
                .outcome();
        if (outcome != Outcome.REFUSED) {
            share.revocation = outcome;
        }
        if (outcome == Outcome.ACKNOWLEDGED) {
            granted.remove();
            findings.require(
                    !isReadable(share).orElse(false),
                    Promise.NO_GRANT_IS_STALE,
                    share.calendarId + " was read right after its revocation");
        }
    }

    /** What event-service enforces. Empty in an outage. */
    private Optional<Boolean> isReadable(Share share) {
        Client.Answer answer = sharee.call(
                Operation.READ_AS_SHAREE,
                "CalendarEvent/get",
                "{'accountId': '%s', 'ids': ['%s']}".formatted(owner.id(), share.eventId));
        return answer.isOutage()
                ? Optional.empty()
                : Optional.of(!answer.body().path("list").isEmpty());
    }

    @Override
    public void check() {
        Map<String, List<JsonNode>> calendars = owner.allBy("Calendar", "id");
        for (Share share : shares) {
            boolean isShared = calendars.getOrDefault(share.calendarId, List.of()).stream()
                    .anyMatch(calendar -> calendar.path("shareWith").has(sharee.id()));
            findings.life("the share of " + share.calendarId, share.grant, share.revocation, isShared ? 1 : 0);
            findings.require(
                    isReadable(share).equals(Optional.of(isShared)),
                    Promise.NO_GRANT_IS_STALE,
                    "calendar-service and event-service disagree on who may read " + share.calendarId);
        }
    }
}
