package org.kalends.itip;

import static java.util.Objects.requireNonNull;
import static org.kalends.itip.Names.ADDRESS;
import static org.kalends.itip.Names.ANSWER;
import static org.kalends.itip.Names.SCHEDULE_SEQUENCE;
import static org.kalends.itip.Names.SCHEDULE_UPDATED;
import static org.kalends.itip.Names.isRevision;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.scheduling.OrganizerChange;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** The REQUESTs and CANCELs that one change at the origin calls for (draft-26 sections 5.9.2.1 and 5.9.2.2). */
public final class Invitations {
    /** Past this, one REQUEST with the exclusions says the same as a CANCEL for each date. */
    private static final int MAX_CANCELLED_DATES = 20;

    private static final Set<String> OF_A_REPLY =
            Set.of(ANSWER, SCHEDULE_SEQUENCE, SCHEDULE_UPDATED, Progress.NAME, Progress.PERCENT_COMPLETE);

    private final @Nullable Timeline before;
    private final @Nullable Timeline after;
    private final Revision revision;
    private final ValidFrom validFrom;
    private final Set<String> dates;
    private final Set<String> changedDates;
    private final boolean seriesChanged;
    private final boolean onlyAnswersChanged;

    /** One message. {@code recurrenceId} is null if it is about the whole event. */
    public record Step(ItipMethod method, @Nullable String recurrenceId) {}

    public Invitations(OrganizerChange change, WorkBudget budget) {
        ObjectNode old = Objects.requireNonNullElseGet(change.before(), Json::object);
        ObjectNode now = Objects.requireNonNullElseGet(change.after(), Json::object);
        before = old.isEmpty() ? null : new Timeline(old, budget);
        after = now.isEmpty() ? null : new Timeline(now, budget);
        revision = new Revision(change.sequence(), change.stamp());
        validFrom = new ValidFrom(change.validFrom());
        dates = new TreeSet<>(Overrides.keys(old, now));
        changedDates = dates.stream()
                .filter(date -> !Json.same(
                        old.path(Overrides.NAME).path(date),
                        now.path(Overrides.NAME).path(date)))
                .collect(Collectors.toSet());
        Predicate<String> content = name -> !isRevision(name) && !name.equals(Overrides.NAME);
        boolean baseChanged = !Json.same(Overrides.entries(old, content), Overrides.entries(now, content));
        // Raising the sequence and nothing else is how a client asks to send the event again.
        seriesChanged = baseChanged || changedDates.isEmpty();
        onlyAnswersChanged = (baseChanged || !changedDates.isEmpty())
                && before != null
                && after != null
                && Json.same(withoutAnswers(old), withoutAnswers(now));
    }

    /** Everyone who takes part, or did. */
    public Set<CalendarAddress> guests() {
        return Stream.concat(Stream.ofNullable(after), Stream.ofNullable(before))
                .flatMap(event -> event.everyone().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** False if nothing changed but others' answers, which is not worth a mail. */
    public boolean isEssential(CalendarAddress guest) {
        return !onlyAnswersChanged
                || Stream.concat(Stream.of(Scope.ALL), changedDates.stream().map(requireNonNull(after)::scopeOf))
                        .anyMatch(scope -> overtakesAnswer(scope, guest));
    }

    public List<Step> stepsFor(CalendarAddress guest) {
        boolean was = attends(before, guest, null);
        List<String> lost =
                dates.stream().filter(date -> loses(guest, date, was)).toList();
        List<Step> steps = new ArrayList<>();
        if (attends(after, guest, null)) {
            boolean fewLost = !was || lost.size() <= MAX_CANCELLED_DATES;
            if (fewLost) {
                lost.forEach(date -> steps.add(new Step(ItipMethod.CANCEL, date)));
            }
            if (!was
                    || !fewLost
                    || seriesChanged
                    || overtakesAnswer(Scope.ALL, guest)
                    || changedDates.stream().anyMatch(date -> attends(after, guest, date))) {
                steps.add(new Step(ItipMethod.REQUEST, null));
            }
            return steps;
        }
        if (was) {
            steps.add(new Step(ItipMethod.CANCEL, null));
        } else {
            lost.forEach(date -> steps.add(new Step(ItipMethod.CANCEL, date)));
        }
        dates.stream()
                .filter(date -> attends(after, guest, date))
                .filter(date ->
                        was || seriesChanged || changedDates.contains(date) || overtakesAnswer(Scope.ALL, guest))
                .forEach(date -> steps.add(new Step(ItipMethod.REQUEST, date)));
        return steps;
    }

    /** Whether the guest takes part on a date after the change or, for null, in the whole event. */
    public boolean isInvited(CalendarAddress guest, @Nullable String recurrenceId) {
        return attends(after, guest, recurrenceId);
    }

    /** The message may share nested values with the event and with other messages. */
    public ObjectNode message(CalendarAddress guest, Step step) {
        String date = step.recurrenceId();
        if (step.method() == ItipMethod.CANCEL) {
            Timeline event = requireNonNull(before);
            ObjectNode cancel =
                    Edits.outline(date == null ? event.event() : event.instance(date), ItipMethod.CANCEL, guest);
            // RFC 5546 section 3.2.5: it has no status if the event goes on without the guest.
            boolean goesOn = after != null && !(date == null ? after.guests() : after.guests(date)).isEmpty();
            return goesOn ? revision.stampOn(cancel) : Edits.cancel(cancel, revision);
        }
        Timeline event = requireNonNull(after);
        ObjectNode request = date == null ? ownDates(event, guest) : event.instance(date);
        if (request.path("hideAttendees").booleanValue(false)) {
            Participants.reduce(
                    request, participant -> Participants.address(participant).equals(Optional.of(guest)));
        }
        return revision.stampOn(request)
                .put(ItipMethod.PROPERTY, ItipMethod.REQUEST.wireName())
                .set(
                        ValidFrom.PROPERTY,
                        validFrom.toJson(event, date == null ? event.scope() : event.scopeOf(date), guest));
    }

    private static ObjectNode ownDates(Timeline event, CalendarAddress guest) {
        ObjectNode series = Overrides.without(event.event());
        for (String date : event.overriddenDates()) {
            if (attends(event, guest, date)) {
                series.withObjectProperty(Overrides.NAME)
                        .set(date, Overrides.entries(event.override(date), name -> !isRevision(name)));
            } else {
                Edits.remove(series, date, event.generates(date));
            }
        }
        return series;
    }

    /** A date that goes because the series moves is told by the REQUEST. */
    private boolean loses(CalendarAddress guest, String date, boolean wasInSeries) {
        return attends(before, guest, date)
                && !attends(after, guest, date)
                && (!wasInSeries
                        || after == null
                        || !after.override(date).isMissingNode()
                        || !requireNonNull(before).generates(date));
    }

    private boolean overtakesAnswer(Scope scope, CalendarAddress guest) {
        return validFrom.of(scope.isAll() ? requireNonNull(after).scope() : scope, guest) == revision.sequence();
    }

    private static boolean attends(@Nullable Timeline event, CalendarAddress guest, @Nullable String date) {
        return event != null && event.guest(guest, date).isPresent();
    }

    private static ObjectNode withoutAnswers(ObjectNode event) {
        ObjectNode rest = event.deepCopy();
        Stream.concat(Stream.of(rest), rest.path(Overrides.NAME).valueStream())
                .map(ObjectNode.class::cast)
                .forEach(holder -> {
                    holder.remove(holder.propertyNames().stream()
                            .filter(pointer -> pointer.startsWith(Participants.NAME + "/")
                                    && OF_A_REPLY.contains(pointer.substring(pointer.lastIndexOf('/') + 1)))
                            .toList());
                    holder.path(Participants.NAME)
                            .forEach(participant -> ((ObjectNode) participant).remove(OF_A_REPLY));
                    Overrides.entries(holder, Participants.NAME::equals).forEachEntry((pointer, value) -> {
                        if (value.has(ADDRESS) && !pointer.equals(Participants.NAME)) {
                            ((ObjectNode) value).remove(OF_A_REPLY);
                        }
                    });
                });
        return new Overrides(rest).retain(name -> !isRevision(name));
    }
}
