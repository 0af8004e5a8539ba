package org.kalends.calendar.notification;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.get.GetSource;
import org.kalends.jmap.query.Filter;
import org.kalends.jmap.query.QuerySource;
import org.kalends.jmap.query.Sort;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** One user's share notifications, oldest first, for /get and /query. There are few enough to read them all. */
record NotificationSource(Map<Id, ObjectNode> all) implements GetSource, QuerySource<Predicate<ObjectNode>, String> {
    private static final String A_DATE = "a UTCDate such as 2027-03-01T09:00:00Z";
    private static final Set<String> PROPERTIES = Set.of(
            "id",
            "created",
            "changedBy",
            "objectType",
            "objectAccountId",
            "objectId",
            "oldRights",
            "newRights",
            "name");

    @Override
    public boolean hasProperty(String name) {
        return PROPERTIES.contains(name);
    }

    @Override
    public List<Id> ids(int limit) {
        return all.keySet().stream().limit(limit).toList();
    }

    @Override
    public List<ObjectNode> read(Set<Id> ids, @Nullable Set<String> properties) {
        return ids.stream().map(all::get).filter(Objects::nonNull).toList();
    }

    @Override
    public Predicate<ObjectNode> condition(Arguments properties) {
        Optional<Instant> after = properties.parsed("after", A_DATE, DateTimes::parseUtcDate);
        Optional<Instant> before = properties.parsed("before", A_DATE, DateTimes::parseUtcDate);
        Optional<String> objectType = properties.string("objectType");
        Optional<String> objectAccountId = properties.id("objectAccountId").map(Id::value);
        return notification -> after.stream().noneMatch(created(notification)::isBefore)
                && before.stream().allMatch(created(notification)::isBefore)
                && objectType.stream().allMatch(notification.path("objectType").stringValue()::equals)
                && objectAccountId.stream()
                        .allMatch(notification.path("objectAccountId").stringValue()::equals);
    }

    @Override
    public Optional<String> sortProperty(String name) {
        return Optional.of(name).filter("created"::equals);
    }

    /** Those of the same second are in the order in which they were made. */
    @Override
    public List<Id> run(Filter<Predicate<ObjectNode>> filter, List<Sort<String>> sort) {
        List<Id> ids = all.entrySet().stream()
                .filter(each -> filter.test(condition -> condition.test(each.getValue())))
                .sorted(Comparator.comparing(each -> created(each.getValue())))
                .map(Map.Entry::getKey)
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

    private static Instant created(ObjectNode notification) {
        return Instant.parse(notification.path("created").stringValue());
    }
}
