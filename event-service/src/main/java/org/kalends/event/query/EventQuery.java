package org.kalends.event.query;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.kalends.event.account.Access;
import org.kalends.event.store.Candidates;
import org.kalends.event.view.Allowance;
import org.kalends.event.view.EventId;
import org.kalends.event.view.EventView;
import org.kalends.event.view.EventViews;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.query.Filter;
import org.kalends.jmap.query.QuerySource;
import org.kalends.jmap.query.Sort;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import org.kalends.kit.Limits;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Finds events or tasks: the indexes give candidates, and each candidate's view is then matched exactly. */
public final class EventQuery implements QuerySource<EventCondition, Hit.SortProperty> {
    private static final int OCTETS_A_HIT = 300;

    private final Call call;
    private final Access access;
    private final EventViews events;
    private final Limits limits;
    private final WorkBudget budget;
    private final boolean expandRecurrences;
    private final Zone zone;
    private final Consumer<EventView> found;

    public EventQuery(Call call, Access access, EventViews events, Limits limits) {
        this(call, access, events, limits, event -> {});
    }

    /** @param found is given each event that has a result */
    public EventQuery(Call call, Access access, EventViews events, Limits limits, Consumer<EventView> found) {
        this.found = found;
        this.call = call;
        this.access = access;
        this.events = events;
        this.limits = limits;
        budget = Allowance.of(call, limits).work();
        expandRecurrences = call.arguments().flag("expandRecurrences", false);
        zone = call.arguments()
                .parsed("timeZone", "an IANA time zone name", Zone::of)
                .orElse(Zone.UTC);
    }

    @Override
    public EventCondition condition(Arguments properties) {
        return EventCondition.read(access.kind(), properties, call);
    }

    @Override
    public Optional<Hit.SortProperty> sortProperty(String name) {
        return Hit.SortProperty.named(access.kind(), name);
    }

    /** The occurrences that a series used to have are not kept, so their ids could not be listed as removed. */
    @Override
    public boolean canCalculateChanges() {
        return !expandRecurrences;
    }

    @Override
    public List<Id> run(Filter<EventCondition> filter, List<Sort<Hit.SortProperty>> sort) {
        EventCondition window = expandRecurrences ? window(filter) : null;
        List<Hit> hits = new ArrayList<>();
        events.scan(access, candidates(filter), event -> {
            EventMatcher matcher = new EventMatcher(event, zone, budget);
            int hitsBefore = hits.size();
            try {
                if (window != null) {
                    matcher.forEachMatch(window, occurrence -> {
                        refuseMoreThanLimit(hits);
                        JsonNode override = matcher.override(occurrence);
                        // The occurrences of a series share their texts, unless they are overridden.
                        add(
                                hit(event, occurrence, event.series().isRecurring(), override),
                                hits.size() == hitsBefore || !override.isMissingNode(),
                                hits);
                    });
                } else if (filter.test(matcher::matches)) {
                    add(hit(event, event.series().base(), false, MissingNode.getInstance()), true, hits);
                }
            } catch (BudgetExceededException e) {
                throw Allowance.outOfSteps(limits, access.terms().say("at the event ") + event.id());
            }
            if (hits.size() > hitsBefore) {
                found.accept(event);
            }
        });
        hits.sort(Hit.order(sort));
        Usage.current().pause();
        return hits.stream().map(Hit::id).toList();
    }

    private static void add(Hit hit, boolean hasOwnTexts, List<Hit> hits) {
        Usage usage = Usage.current();
        usage.pause();
        usage.hold(OCTETS_A_HIT + (hasOwnTexts ? hit.footprintOfTexts() : 0));
        hits.add(hit);
    }

    private EventCondition window(Filter<EventCondition> filter) {
        if (!(filter instanceof Filter.Condition<EventCondition> only)
                || only.condition().from().isEmpty()
                || only.condition().until().isEmpty()) {
            throw MethodError.invalidArguments(
                    "With expandRecurrences, filter must be a single FilterCondition that has both after and before");
        }
        EventCondition window = only.condition();
        if (window.from()
                .get()
                .plusDays(limits.maxExpandedQueryDays())
                .isBefore(window.until().get())) {
            throw MethodError.Type.EXPAND_DURATION_TOO_LARGE
                    .because("From after to before is longer than " + "maxExpandedQueryDuration, which is "
                            + limits.maxExpandedQueryDays() + " days")
                    .past(ServiceLimit.MAX_EXPANDED_QUERY_DAYS);
        }
        return window;
    }

    private void refuseMoreThanLimit(List<Hit> hits) {
        if (hits.size() >= limits.maxInstancesInQuery()) {
            throw MethodError.Type.CANNOT_CALCULATE_OCCURRENCES
                    .because("The query has more results than " + "maxInstancesInQuery, which is "
                            + limits.maxInstancesInQuery() + "; ask for a shorter period")
                    .past(ServiceLimit.MAX_INSTANCES_IN_QUERY);
        }
    }

    private Candidates candidates(Filter<EventCondition> filter) {
        if (filter instanceof Filter.Operation<EventCondition> operation) {
            Stream<Candidates> operands = operation.operands().stream().map(this::candidates);
            return switch (operation.operator()) {
                case AND -> operands.reduce(Candidates.ALL, Candidates::and);
                case OR -> operands.reduce(Candidates::or).orElse(Candidates.ALL);
                case NOT -> Candidates.ALL;
            };
        }
        EventCondition condition = ((Filter.Condition<EventCondition>) filter).condition();
        return new Candidates(
                condition.from().map(zone::toInstant).orElse(Instant.MIN),
                condition.until().map(zone::toInstant).orElse(Instant.MAX),
                condition.inCalendar().map(Set::of).orElse(Set.of()),
                condition.uid().orElse(null),
                condition.contents().stream()
                        .flatMap(content -> content.text().stream())
                        .toList());
    }

    private Hit hit(EventView event, Occurrence occurrence, boolean synthetic, JsonNode override) {
        Function<String, JsonNode> value = name -> (override.has(name) ? override : event.document()).path(name);
        UnaryOperator<String> text = name -> value.apply(name).stringValue("");
        return new Hit(
                new EventId(event.id(), synthetic ? occurrence.recurrenceId() : null).toId(),
                occurrence.hasStart() ? occurrence.utcStart(zone) : Instant.MAX,
                occurrence.utcDue(zone).orElse(Instant.MAX),
                Json.safeInteger(value.apply("sortOrder")).orElse(0),
                Json.safeInteger(value.apply("priority")).orElse(0),
                access.kind() == EntryKind.TASK ? text.apply("title") : "",
                text.apply("uid"),
                synthetic ? DateTimes.format(occurrence.recurrenceId()) : text.apply("recurrenceId"),
                text.apply("created"),
                text.apply("updated"));
    }
}
