package org.kalends.event.resource;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.caldav.Resource;
import org.kalends.contracts.caldav.TimeRange;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.event.account.Access;
import org.kalends.event.scheduling.DeliveryStatuses;
import org.kalends.event.store.Candidates;
import org.kalends.event.store.CollectionEntries;
import org.kalends.event.view.EventView;
import org.kalends.event.view.EventViews;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Footprint;
import org.kalends.json.Id;
import org.kalends.json.Usage;
import org.kalends.kit.Limits;
import org.kalends.kit.Pages;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Puts a user's views of entries together as resources, in the caller's transaction. */
@Component
final class Resources {
    /** How many are named and looked up at once. */
    static final int PAGE = 500;

    private static final int PAGE_OCTETS = 250_000;

    private final EventViews views;
    private final ResourceNames names;
    private final CollectionEntries entries;
    private final DeliveryStatuses statuses;
    private final Limits limits;

    /** A resource, and the entries that it is made of. */
    record Found(Resource resource, List<EventView> views) {
        String uid() {
            return views.get(0).shown().uid();
        }
    }

    Resources(
            EventViews views,
            ResourceNames names,
            CollectionEntries entries,
            DeliveryStatuses statuses,
            Limits limits) {
        this.limits = limits;
        this.views = views;
        this.names = names;
        this.entries = entries;
        this.statuses = statuses;
    }

    /** All of them, or those with an entry in the range. */
    void scan(OpenCollection in, @Nullable TimeRange range, Consumer<Found> consumer) {
        // A task without dates is in many ranges, and in no period of the index.
        boolean isIndexed = range != null && in.access().kind() == EntryKind.EVENT;
        Candidates candidates = new Candidates(
                isIndexed ? requireNonNullElse(requireNonNull(range).start(), Instant.MIN) : Instant.MIN,
                isIndexed ? requireNonNullElse(requireNonNull(range).end(), Instant.MAX) : Instant.MAX,
                Set.of(in.id()),
                null,
                List.of());
        WorkBudget budget = new WorkBudget(limits.maxRecurrenceSteps());
        Gathering gathering = new Gathering(in, consumer);
        Set<String> ofInstances = new LinkedHashSet<>();
        views.scan(in.access(), candidates, view -> {
            if (range != null && !range.mayHold(view.document(), budget)) {
                return;
            }
            if (view.shown().recurrenceId().isEmpty()) {
                gathering.add(List.of(view));
            } else {
                ofInstances.add(view.shown().uid());
            }
        });
        gathering.flush();
        withUids(in, ofInstances, consumer);
    }

    void withUids(OpenCollection in, Collection<String> uids, Consumer<Found> consumer) {
        Gathering gathering = new Gathering(in, consumer);
        for (List<String> some : Pages.of(uids, PAGE)) {
            Map<String, List<EventView>> instances = new LinkedHashMap<>();
            views.read(in.access(), entries.withUids(in.ref(), some), view -> {
                if (view.shown().recurrenceId().isEmpty()) {
                    gathering.add(List.of(view));
                } else {
                    Usage.current().hold(Footprint.of(view.document()));
                    instances
                            .computeIfAbsent(view.shown().uid(), uid -> new ArrayList<>())
                            .add(view);
                }
            });
            instances.values().forEach(gathering::add);
        }
        gathering.flush();
    }

    /** Returns the names that no resource has. */
    Set<String> named(OpenCollection in, Collection<String> wanted, Consumer<Found> consumer) {
        Set<String> missing = new LinkedHashSet<>(wanted);
        for (List<String> some : Pages.of(missing, PAGE)) {
            withUids(in, names.uidsFor(in.ref(), some), found -> {
                if (missing.remove(found.resource().name())) {
                    consumer.accept(found);
                }
            });
        }
        return missing;
    }

    Optional<Found> named(OpenCollection in, String name) {
        List<Found> found = new ArrayList<>();
        named(in, List.of(name), found::add);
        return found.stream().findFirst();
    }

    /** Gathers resources until their names and deliveries are worth a statement each. */
    private final class Gathering {
        private final OpenCollection in;
        private final Consumer<Found> consumer;
        private final Map<String, List<EventView>> byUid = new LinkedHashMap<>();
        private long octets;

        Gathering(OpenCollection in, Consumer<Found> consumer) {
            this.in = in;
            this.consumer = consumer;
        }

        void add(List<EventView> ofOneUid) {
            byUid.put(ofOneUid.get(0).shown().uid(), ofOneUid);
            for (EventView view : ofOneUid) {
                octets += view.shown().octets();
            }
            if (byUid.size() == PAGE || octets > PAGE_OCTETS) {
                flush();
            }
        }

        void flush() {
            if (byUid.isEmpty()) {
                return;
            }
            Usage.current().peak(10 * octets);
            Map<String, String> named = names.of(in.ref(), byUid.keySet());
            Map<Id, Map<String, Outcome>> outcomes = statuses.outcomes(
                    in.ref().accountId(),
                    byUid.values().stream()
                            .flatMap(List::stream)
                            .filter(view -> in.access().ownsAccount() && isScheduled(view))
                            .map(EventView::id)
                            .toList());
            byUid.forEach((uid, unsorted) -> {
                List<EventView> sorted = unsorted.size() == 1
                        ? unsorted
                        : unsorted.stream()
                                .sorted(Comparator.comparing(
                                        view -> view.shown().recurrenceId().orElse("")))
                                .toList();
                consumer.accept(new Found(
                        Resource.of(requireNonNull(named.get(uid)), content(in.access(), sorted, outcomes)), sorted));
            });
            byUid.clear();
            octets = 0;
        }
    }

    private static boolean isScheduled(EventView view) {
        return view.document().has("organizerCalendarAddress");
    }

    private static Resource.Content content(
            Access access, List<EventView> views, Map<Id, Map<String, Outcome>> outcomes) {
        List<ObjectNode> documents = new ArrayList<>();
        Set<String> selves = new TreeSet<>();
        Map<String, Resource.Delivery> deliveries = new TreeMap<>();
        for (EventView view : views) {
            documents.add(view.document());
            if (isScheduled(view)) {
                Set<CalendarAddress> own = access.selves();
                outcomes.getOrDefault(view.id(), Map.of())
                        .forEach((address, outcome) -> deliveries.put(address, delivery(outcome)));
                for (JsonNode participant :
                        Participants.everywhere(view.document()).values()) {
                    Participants.address(participant).ifPresent(address -> {
                        if (own.contains(address)) {
                            selves.add(address.normalized());
                        } else if (hasAnswered(participant)) {
                            deliveries.replace(
                                    address.normalized(), Resource.Delivery.SENT, Resource.Delivery.ANSWERED);
                        }
                    });
                }
            }
        }
        return new Resource.Content(
                documents, access.account().isOriginOf(documents.get(0)), List.copyOf(selves), deliveries, null);
    }

    /** By a REPLY that still stands. The sequence cannot tell, as it also rises for changes that are sent to nobody. */
    private static boolean hasAnswered(JsonNode participant) {
        return participant.has("scheduleSequence")
                && !participant
                        .path("participationStatus")
                        .asString("needs-action")
                        .equals("needs-action");
    }

    private static Resource.Delivery delivery(Outcome outcome) {
        if (outcome.status() != Outcome.Status.FAILED) {
            return Resource.Delivery.SENT;
        }
        return switch (outcome) {
            case NO_ROUTE, UNKNOWN_RECIPIENT -> Resource.Delivery.NO_ROUTE;
            case EXPIRED -> Resource.Delivery.FAILED;
            default -> Resource.Delivery.REFUSED;
        };
    }
}
