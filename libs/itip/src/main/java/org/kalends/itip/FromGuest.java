package org.kalends.itip;

import static java.util.Objects.requireNonNull;
import static org.kalends.itip.Names.ANSWER;
import static org.kalends.itip.Names.SCHEDULE_SEQUENCE;
import static org.kalends.itip.Names.SCHEDULE_UPDATED;
import static org.kalends.itip.Names.SENT_BY;
import static org.kalends.itip.Names.START;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A REPLY, REFRESH or COUNTER, as the origin acts on it. */
public final class FromGuest {
    private static final Set<String> PROPOSABLE =
            Set.of(START, "due", "duration", "timeZone", "showWithoutTime", "title", "description", "locations");
    private static final String DELEGATED_TO = "delegatedTo";

    private final ObjectNode message;
    private final Authority sender;
    private final Revision revision;
    private final OriginLedger ledger;
    private final Timeline event;
    private final @Nullable String date;

    /**
     * @param event the one that the message is about, changed if it was a REPLY and as proposed if it was a COUNTER
     * @param guest whom the message is from
     */
    public record Result(
            Outcome outcome,
            @Nullable ObjectNode event,
            @Nullable CalendarAddress guest) {
        private static Result of(Outcome outcome) {
            return new Result(outcome, null, null);
        }
    }

    private FromGuest(Delivery delivery, OriginLedger ledger, Timeline event) {
        this.ledger = ledger;
        this.event = event;
        message = delivery.message();
        sender = new Authority(delivery.sender());
        // An answer to a sequence that was never sent would make the guest's later ones look stale.
        revision = new Revision(
                Math.min(Revision.sequence(message), ledger.lastSequence(event.event())),
                Revision.of(message).stamp());
        date = Scope.of(message).isAll() || !event.isRecurring() ? null : event.dateMeantBy(message);
    }

    /** {@code stored} are the events with the message's uid of which the account is the origin. They stay as they are. */
    public static Result apply(
            ItipMethod method, Delivery delivery, List<ObjectNode> stored, OriginLedger ledger, WorkBudget budget) {
        Scope scope = Scope.of(delivery.message());
        return stored.stream()
                .filter(event -> Scope.of(event).isAll() || Scope.of(event).equals(scope))
                .findFirst()
                .map(event -> new FromGuest(delivery, ledger, new Timeline(event, budget))
                        .apply(method, delivery.isThisAndFuture()))
                .orElse(Result.of(Outcome.UNKNOWN_EVENT));
    }

    private Result apply(ItipMethod method, boolean isThisAndFuture) {
        if (event.isCancelled()) {
            return Result.of(Outcome.STALE);
        }
        if (method != ItipMethod.REFRESH
                && (date == null ? !isAboutWhole() : event.guests(date).isEmpty())) {
            return Result.of(Outcome.UNKNOWN_OCCURRENCE);
        }
        Optional<CalendarAddress> organizer = Authority.organizer(event.event());
        for (JsonNode claimed : message.path(Participants.NAME)) {
            CalendarAddress guest = Participants.address(claimed).orElse(null);
            if (guest == null || organizer.equals(Optional.of(guest))) {
                continue;
            }
            Optional<Timeline.Guest> stored =
                    method == ItipMethod.REFRESH ? event.guest(guest, null) : event.guest(guest, date);
            if (sender.speaksFor(
                    guest, claimed, stored.map(Timeline.Guest::participant).orElseGet(Json::object))) {
                if (method == ItipMethod.REFRESH) {
                    return event.everyone().contains(guest)
                            ? new Result(Outcome.APPLIED, event.event(), guest)
                            : Result.of(Outcome.NOT_FROM_GUEST);
                }
                // A REPLY without an answer reports an error (RFC 5546 section 4.4.10), and must not undo the last one.
                if (isThisAndFuture || (method == ItipMethod.REPLY && !claimed.has(ANSWER))) {
                    return Result.of(Outcome.UNSUPPORTED);
                }
                return stored.isEmpty()
                        ? fromDelegate(method, guest, claimed)
                        : method == ItipMethod.REPLY ? reply(guest, stored.get(), claimed) : counter(guest);
            }
        }
        return Result.of(Outcome.NOT_FROM_GUEST);
    }

    /** Some programs give the one occurrence of an event that does not recur a recurrence id. */
    private boolean isAboutWhole() {
        return Scope.of(message).equals(event.scope()) || event.generates(event.dateMeantBy(message));
    }

    private Result reply(CalendarAddress address, Timeline.Guest guest, JsonNode claimed) {

        JsonNode last = date == null ? guest.participant() : Edits.participantIn(event.override(date), guest.id());
        if (isOvertaken(address) || !revision.isAfter(Revision.ofLastReply(last).orElse(null))) {
            return Result.of(Outcome.STALE);
        }
        ObjectNode changed = event.event().deepCopy();
        Edits.participant(changed, date, guest.id(), answer(address, claimed));
        return new Result(Outcome.APPLIED, changed, address);
    }

    /** RFC 5546 section 3.2.2.3. Anyone else who was not invited stays out. */
    private Result fromDelegate(ItipMethod method, CalendarAddress delegate, JsonNode claimed) {
        Optional<CalendarAddress> delegator = event.guests().entrySet().stream()
                .filter(guest -> guest.getValue().participant().path(DELEGATED_TO).propertyNames().stream()
                        .anyMatch(address -> CalendarAddress.parse(address).equals(Optional.of(delegate))))
                .map(Map.Entry::getKey)
                .findFirst();
        if (method != ItipMethod.REPLY
                || date != null
                || delegator.isEmpty()
                || event.everyone().contains(delegate)) {
            return Result.of(Outcome.NOT_FROM_GUEST);
        }
        ObjectNode changed = event.event().deepCopy();
        Edits.add(changed, delegate)
                .setAll(Overrides.entries(claimed, "name"::equals))
                .setAll(answer(delegate, claimed))
                .removeNulls()
                .putObject("delegatedFrom")
                .put(delegator.get().uri(), true);
        return new Result(Outcome.APPLIED, changed, delegate);
    }

    private ObjectNode answer(CalendarAddress address, JsonNode claimed) {

        ObjectNode answer = Overrides.entries(claimed, DELEGATED_TO::equals)
                .setAll(Standing.inReply(message, claimed).members(EntryKind.of(event.event())))
                .put(SCHEDULE_SEQUENCE, revision.sequence())
                .put(SCHEDULE_UPDATED, DateTimes.format(revision.stamp()));
        sender.mailedFrom().filter(unused -> !sender.holds(address)).ifPresent(from -> answer.put(SENT_BY, from));
        return answer;
    }

    private Result counter(CalendarAddress guest) {
        if (isOvertaken(guest) || !ledger.noteProposal(scope(), guest, revision)) {
            return Result.of(Outcome.STALE);
        }
        ObjectNode proposal = event.event().deepCopy();
        ObjectNode target = date == null ? proposal : event.instance(date);
        if (message.has(START) || message.has("due")) {
            target.remove(List.of("duration", "timeZone", "endTimeZone", "showWithoutTime"));
        }
        ObjectNode proposed = Overrides.entries(message, PROPOSABLE::contains);
        // Outlook gives the mail's subject, which is the title after a prefix.
        if (proposed.path("title")
                .stringValue("")
                .endsWith(": " + target.path("title").stringValue(""))) {
            proposed.remove("title");
        }
        target.setAll(proposed);
        if (date != null) {
            Edits.override(proposal, date, target);
        }
        return new Result(Outcome.APPLIED, proposal, guest);
    }

    private boolean isOvertaken(CalendarAddress guest) {
        return Revision.sequence(message) < ledger.validFrom().of(scope(), guest);
    }

    private Scope scope() {
        return date == null ? event.scope() : event.scopeOf(date);
    }

    /** The REPLY of a guest who answers a REQUEST by other means than iTIP. It is later than their last. */
    public static ObjectNode replyTo(
            ObjectNode request, CalendarAddress guest, long sequence, String status, Instant now) {
        String id = requireNonNull(
                Edits.idsByAddress(request.path(Participants.NAME)).get(guest));
        Instant last = Revision.ofLastReply(request.path(Participants.NAME).path(id))
                .map(Revision::stamp)
                .orElse(null);
        ObjectNode reply = Edits.outline(request, ItipMethod.REPLY, guest);
        Edits.participant(reply, null, id, Json.object().put(ANSWER, status));
        return new Revision(Math.min(sequence, Revision.sequence(request)), Revision.nextStamp(last, now))
                .stampOn(reply);
    }
}
