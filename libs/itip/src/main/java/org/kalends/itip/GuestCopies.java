package org.kalends.itip;

import static java.util.Objects.requireNonNull;
import static org.kalends.itip.Names.RECURRENCE_ID;
import static org.kalends.itip.Names.RECURRENCE_ZONE;
import static org.kalends.itip.Names.RULE;
import static org.kalends.itip.Names.SENT_BY;
import static org.kalends.itip.Names.START;

import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.itip.GuestLedger.Received;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** An account's copies of one event, as an organizer's REQUEST, ADD or CANCEL changes them. For one message. */
public final class GuestCopies {
    private final Delivery delivery;
    private final ObjectNode message;
    private final Revision revision;
    private final Authority sender;
    private final List<CalendarAddress> addresses;
    private final Invitee invitee;
    private final GuestLedger ledger;
    private final WorkBudget budget;

    /** Either the series, or single instances. */
    private final Map<Scope, ObjectNode> copies = new LinkedHashMap<>();

    private boolean needsRefresh;

    /**
     * @param addresses the account's, the main one first
     * @param stored its events with the message's uid, which are left as they are
     * @param ledger that for the message's organizer, which is changed in place
     */
    public GuestCopies(
            Delivery delivery,
            List<CalendarAddress> addresses,
            List<ObjectNode> stored,
            GuestLedger ledger,
            WorkBudget budget) {
        this.delivery = delivery;
        this.addresses = addresses;
        this.ledger = ledger;
        this.budget = budget;
        invitee = new Invitee(addresses, new CalendarAddress(delivery.recipient()));
        message = delivery.message();
        revision = Revision.of(message);
        sender = new Authority(delivery.sender());
        stored.forEach(event -> copies.put(Scope.of(event), event.deepCopy()));
    }

    /** All that the account should now have with this uid. */
    public List<ObjectNode> events() {
        return List.copyOf(copies.values());
    }

    /** The REFRESH to send, if the message could not be understood without the whole event. */
    public Optional<Replies.Reply> refresh(Instant now) {
        if (!needsRefresh || !ledger.mayRefresh(revision.sequence())) {
            return Optional.empty();
        }
        CalendarAddress self = invitee.in(message).orElse(addresses.get(0));
        ObjectNode refresh = Edits.outline(invitee.addTo(content()), ItipMethod.REFRESH, self)
                .without(List.of(RECURRENCE_ID, RECURRENCE_ZONE));
        return Optional.of(
                new Replies.Reply(self, new Revision(revision.sequence(), ledger.nextStamp(now)).stampOn(refresh)));
    }

    public Outcome apply(ItipMethod method) {
        if (!isFromOrganizer(method)) {
            return Outcome.NOT_FROM_ORGANIZER;
        }
        boolean isWhole = Scope.of(message).isAll();
        weighEarlier(isWhole && method != ItipMethod.ADD);
        if (method == ItipMethod.CANCEL) {
            if (invitee.isSparedBy(message, copies.values())) {
                return Outcome.STALE;
            }
            return isWhole ? cancelAll() : delivery.isThisAndFuture() ? cancelFuture() : instance(message, true);
        }
        if (delivery.isThisAndFuture()
                || (method == ItipMethod.ADD && (message.has(RULE) || message.has(Overrides.NAME)))) {
            needsRefresh = true;
            return Outcome.UNSUPPORTED;
        }
        if (method == ItipMethod.ADD) {
            return add();
        }
        if (delivery.isStatusUpdate() && !copies.containsKey(Scope.of(message))) {
            return Outcome.STALE;
        }
        return isWhole ? series() : instance(invitee.addTo(content()), false);
    }

    private boolean isFromOrganizer(ItipMethod method) {

        CalendarAddress organizer = Authority.organizer(message).orElse(null);
        if (organizer == null || addresses.contains(organizer)) {
            return false;
        }
        if (copies.isEmpty()) {
            // Any SENT-BY will do for a first invitation, as it gives way to the organizer's own.
            return sender.speaksFor(organizer, message, Json.object())
                    || (method == ItipMethod.REQUEST && ledger.knowsNothing() && sender.isNamedBy(message));
        }
        return copies.values().stream()
                .allMatch(copy -> sender.speaksFor(organizer, message, copy)
                        && Authority.organizer(copy)
                                .filter(stored -> !addresses.contains(stored)
                                        && (stored.equals(organizer)
                                                || (sender.holds(stored) && sender.holds(organizer))))
                                .isPresent());
    }

    private void weighEarlier(boolean isWhole) {
        boolean isConfirmed = sender.speaksFor(Authority.organizer(message).orElseThrow(), message, Json.object());
        if (ledger.unconfirmed && isConfirmed && (isWhole || !outlastsSeries(Scope.of(message), revision))) {
            ledger.startOver(revision.sequence());
        } else {
            ledger.unconfirmed |= copies.isEmpty() && !isConfirmed;
            adoptImported();
        }
    }

    /** A copy that a client stored stands for the message that it came from. */
    private void adoptImported() {
        copies.forEach((scope, copy) -> {
            Received received = new Received(Revision.of(copy), new Timeline(copy, budget).isCancelled());
            if (!scope.isAll()) {
                ledger.instances.putIfAbsent(scope.key(), received);
            } else if (ledger.series == null) {
                ledger.series = received;
            }
        });
    }

    private Outcome series() {
        if (ledger.series != null && !revision.isAfter(ledger.series.revision())) {
            return Outcome.STALE;
        }
        ObjectNode series = invitee.addTo(content());
        Timeline sent = new Timeline(series.deepCopy(), budget);
        ledger.datesInSeries.clear();
        sent.overriddenDates()
                .forEach(date -> ledger.datesInSeries.put(
                        sent.scopeOf(date).key(),
                        new Received(new Revision(sent.sequenceOn(date), revision.stamp()), !sent.occurs(date))));
        Map<Scope, ObjectNode> newer = keepInstances(new Received(revision, false));
        new OwnAnswers(ledger, addresses, message, budget).restoreSeries(series);
        ledger.instances.forEach((key, received) -> {
            String date = sent.dateOf(new Scope(key));
            ObjectNode instance = newer.get(new Scope(key));
            if (instance != null) {
                Edits.override(series, date, instance);
            } else if (received.cancelled()) {
                Edits.remove(series, date, sent.generates(date));
            }
        });
        copies.clear();
        copies.put(Scope.ALL, series);
        return Outcome.APPLIED;
    }

    private Outcome cancelAll() {
        Received last = ledger.series;
        if (last != null
                && (last.cancelled()
                        ? !revision.isAfter(last.revision())
                        : last.revision().isAfter(revision))) {
            return Outcome.STALE;
        }
        ledger.datesInSeries.clear();
        Map<Scope, ObjectNode> newer = keepInstances(new Received(revision, true));
        copies.values().forEach(copy -> Edits.cancel(copy, revision));
        if (!newer.isEmpty()) {
            copies.remove(Scope.ALL);
            copies.putAll(newer);
        }
        return Outcome.APPLIED;
    }

    /** Notes a message about the whole event, and returns the live instances that are newer than it. */
    private Map<Scope, ObjectNode> keepInstances(Received series) {
        ledger.series = series;
        ledger.instances
                .entrySet()
                .removeIf(entry -> !outlastsSeries(
                        new Scope(entry.getKey()), entry.getValue().revision()));
        Optional<Timeline> old = storedSeries();
        Map<Scope, ObjectNode> live = new HashMap<>();
        ledger.instances.forEach((key, received) -> {
            Scope scope = new Scope(key);
            old.filter(event -> event.occurs(event.dateOf(scope)))
                    .map(event -> event.instance(event.dateOf(scope)))
                    .or(() -> Optional.ofNullable(copies.get(scope)))
                    .filter(unused -> !received.cancelled())
                    .ifPresent(instance -> live.put(scope, instance.deepCopy()));
        });
        return live;
    }

    /** Some programs count each instance's sequence by itself, so a series that does not name it needs a higher one. */
    private boolean outlastsSeries(Scope scope, Revision instance) {
        Received series = ledger.series;
        Received named = ledger.datesInSeries.get(scope.key());
        if (series == null) {
            return true;
        }
        if (named != null) {
            return instance.isAfter(named.revision())
                    && !(named.cancelled()
                            && instance.stamp().isBefore(named.revision().stamp()));
        }
        return instance.sequence() >= series.revision().sequence()
                && !(series.cancelled()
                        && instance.stamp().isBefore(series.revision().stamp()));
    }

    private Outcome instance(ObjectNode instance, boolean cancelled) {
        Timeline series = storedSeries()
                .filter(event -> ledger.series != null && !ledger.series.cancelled())
                .orElse(null);
        Scope scope = series == null ? Scope.of(instance) : series.scopeOf(dateIn(series, instance));
        Received last = ledger.instances.get(scope.key());
        if ((last != null && !revision.isAfter(last.revision())) || !outlastsSeries(scope, revision)) {
            return Outcome.STALE;
        }
        ledger.instances.put(scope.key(), new Received(revision, cancelled));
        if (!cancelled) {
            new OwnAnswers(ledger, addresses, message, budget).restoreInstance(instance, scope);
        }
        if (series != null) {
            String date = dateIn(series, instance);
            if (cancelled) {
                Edits.remove(series.event(), date, series.generates(date));
            } else {
                Edits.override(series.event(), date, instance);
            }
        } else if (cancelled) {
            copies.computeIfPresent(scope, (unused, copy) -> Edits.cancel(copy, revision));
        } else {
            copies.remove(Scope.ALL);
            // In whatever zone the message names the date, the copy stays the same event.
            copies.merge(
                    scope,
                    instance,
                    (old, sent) -> sent.set(RECURRENCE_ID, old.get(RECURRENCE_ID))
                            .set(RECURRENCE_ZONE, old.get(RECURRENCE_ZONE))
                            .removeNulls());
        }
        return Outcome.APPLIED;
    }

    /** RFC 5546 section 3.2.4. */
    private Outcome add() {
        if (!copies.containsKey(Scope.ALL)) {
            needsRefresh = true;
            return Outcome.UNKNOWN_EVENT;
        }
        ObjectNode instance = invitee.addTo(content());
        if (!instance.has(START)) {
            return Outcome.INVALID;
        }
        if (!instance.has(RECURRENCE_ID)) {
            instance.set(RECURRENCE_ID, instance.get(START))
                    .set(RECURRENCE_ZONE, instance.get("timeZone"))
                    .removeNulls();
        }
        return instance(instance, false);
    }

    private Outcome cancelFuture() {
        Timeline series = storedSeries().orElse(null);
        if (series == null) {
            return instance(message, true);
        }
        String date = dateIn(series, message);
        ObjectNode event = series.event();
        if (!event.has(START) || date.compareTo(event.path(START).stringValue()) <= 0) {
            return cancelAll();
        }
        if (!revision.isAfter(requireNonNull(ledger.series).revision())) {
            return Outcome.STALE;
        }
        if (!series.generates(date) && !series.occurs(date)) {
            return Outcome.UNKNOWN_OCCURRENCE;
        }
        ledger.series = new Received(revision, false);
        if (event.get(RULE) instanceof ObjectNode rule && series.repeatsFrom(date)) {
            rule.put(
                            "until",
                            DateTimes.format(
                                    DateTimes.parseLocal(date).orElseThrow().minusSeconds(1)))
                    .remove("count");
        }
        series.overriddenDates().stream()
                .filter(other -> other.compareTo(date) >= 0)
                .toList()
                .forEach(other -> Edits.remove(event, other, false));
        revision.stampOn(event);
        return Outcome.APPLIED;
    }

    /** The date that an ADD brings has no recurrence id, and is new. */
    private String dateIn(Timeline series, ObjectNode instance) {
        return message.has(RECURRENCE_ID) && sender.mailedFrom().isPresent()
                ? series.dateMeantBy(instance)
                : series.dateOf(instance);
    }

    private Optional<Timeline> storedSeries() {
        return Optional.ofNullable(copies.get(Scope.ALL)).map(event -> new Timeline(event, budget));
    }

    /** The message as an event to store. */
    private ObjectNode content() {
        ObjectNode event = message.deepCopy().without(List.of(ItipMethod.PROPERTY, ValidFrom.PROPERTY));
        event.path(Overrides.NAME)
                .forEach(override -> ((ObjectNode) override).remove(List.of(ItipMethod.PROPERTY, ValidFrom.PROPERTY)));
        sender.mailedFrom().ifPresent(from -> event.put(SENT_BY, from));
        return event;
    }
}
