package org.kalends.event.notification;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.account.Terms;
import org.kalends.event.view.Allowance;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.get.GetSource;
import org.kalends.jmap.query.Filter;
import org.kalends.jmap.query.QuerySource;
import org.kalends.jmap.query.Sort;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** One user's notifications in an account, for /get and /query. */
final class NotificationSource implements GetSource, QuerySource<Predicate<Notification>, String> {
    private static final String CREATED = "created";
    private static final Set<String> PROPERTIES =
            Set.of("id", CREATED, "changedBy", "comment", "type", "isDraft", Change.IS_PROPOSAL);

    private final Access user;
    private final NotificationStore store;
    private final Allowance allowance;

    NotificationSource(Access user, NotificationStore store, Allowance allowance) {
        this.user = user;
        this.store = store;
        this.allowance = allowance;
    }

    /** Oldest first. */
    Stream<Notification> all() {
        return store.addressedTo(user).stream()
                .filter(each -> each.typeFor(user).isPresent());
    }

    @Override
    public boolean hasProperty(String name) {
        Terms terms = user.terms();
        return PROPERTIES.contains(name)
                || Set.of(terms.reference(), terms.noun(), Change.patchName(terms))
                        .contains(name);
    }

    @Override
    public List<Id> ids(int limit) {
        return all().limit(limit).map(Notification::id).toList();
    }

    @Override
    public List<ObjectNode> read(Set<Id> ids, @Nullable Set<String> properties) {
        List<ObjectNode> records = new ArrayList<>();
        forEach(ids, properties, records::add);
        return records;
    }

    @Override
    public void forEach(Set<Id> ids, @Nullable Set<String> properties, Consumer<ObjectNode> consumer) {
        store.read(
                user,
                ids,
                change -> change.record(user)
                        .map(record -> allowance.output(properties == null ? record : record.retain(properties)))
                        .ifPresent(consumer));
    }

    @Override
    public Predicate<Notification> condition(Arguments properties) {
        Optional<Instant> after = properties.parsed("after", "a UTCDateTime", DateTimes::parseUtcDate);
        Optional<Instant> before = properties.parsed("before", "a UTCDateTime", DateTimes::parseUtcDate);
        Optional<String> type = properties.string("type");
        Optional<Set<Id>> eventIds =
                properties.ids(user.terms().reference() + "s").map(Set::copyOf);
        return each -> !after.map(each.created()::isBefore).orElse(false)
                && before.map(each.created()::isBefore).orElse(true)
                && (type.isEmpty() || type.equals(each.typeFor(user).map(Notification.Type::wireName)))
                && eventIds.map(ids -> ids.contains(each.eventId())).orElse(true);
    }

    @Override
    public Optional<String> sortProperty(String name) {
        return Optional.of(name).filter(CREATED::equals);
    }

    /** Those of the same second keep the order in which they were made. */
    @Override
    public List<Id> run(Filter<Predicate<Notification>> filter, List<Sort<String>> sort) {
        List<Id> ids = all().filter(each -> filter.test(condition -> condition.test(each)))
                .sorted(Comparator.comparing(Notification::created))
                .map(Notification::id)
                .collect(Collectors.toCollection(ArrayList::new));
        if (!sort.isEmpty() && !sort.get(0).isAscending()) {
            Collections.reverse(ids);
        }
        return ids;
    }

    @Override
    public boolean canCalculateChanges() {
        return true;
    }
}
