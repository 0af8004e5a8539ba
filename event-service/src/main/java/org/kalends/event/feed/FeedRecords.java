package org.kalends.event.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.messages.FeedChange;
import org.kalends.event.account.Access;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.SetError;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Reference;
import org.kalends.jmap.get.GetSource;
import org.kalends.jmap.set.SetOutcome;
import org.kalends.jmap.set.SetTarget;
import org.kalends.json.Id;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** The feeds that one user sees in an account, for /get and /set. */
final class FeedRecords implements GetSource, SetTarget {
    private static final String CALENDAR_ID = "calendarId";
    private static final String DESCRIPTION = "description";
    private static final Set<String> SERVER_SET = Set.of("id", "url", "createdBy", "created");
    private static final int MAX_DESCRIPTION_OCTETS = 255;

    private final Call call;
    private final Access user;
    private final Feeds.Writer writer;
    private final FeedLimits limits;
    private final Clock clock;
    private final Map<Id, Feed> seen = new LinkedHashMap<>();
    private final int unseen;

    FeedRecords(Call call, Access user, List<Feed> all, Feeds.Writer writer, FeedLimits limits, Clock clock) {
        this.call = call;
        this.user = user;
        this.writer = writer;
        this.limits = limits;
        this.clock = clock;
        Set<Id> scopes = Feed.viewer(user).scopes();
        all.stream()
                .filter(feed -> !Collections.disjoint(scopes, feed.audience()))
                .forEach(feed -> seen.put(feed.id(), feed));
        this.unseen = all.size() - seen.size();
    }

    @Override
    public boolean hasProperty(String name) {
        return SERVER_SET.contains(name) || name.equals(CALENDAR_ID) || name.equals(DESCRIPTION);
    }

    @Override
    public List<Id> ids(int limit) {
        return seen.keySet().stream().limit(limit).toList();
    }

    @Override
    public List<ObjectNode> read(Set<Id> ids, @Nullable Set<String> properties) {
        return seen.values().stream()
                .filter(feed -> ids.contains(feed.id()))
                .map(this::toJson)
                .toList();
    }

    @Override
    public Set<String> serverSetProperties() {
        return SERVER_SET;
    }

    @Override
    public Write create(ObjectNode record) {
        Optional<Id> calendarId = calendarId(record).filter(user.visibleCalendars()::contains);
        check(record, calendarId.isPresent(), "must be the id of a calendar in this account");
        if (!Feed.mayPublish(user, calendarId.orElseThrow())) {
            throw SetError.Type.FORBIDDEN.because("A feed needs mayShare and mayReadItems on its calendar");
        }
        if (seen.size() + unseen >= limits.maxFeedsInAccount()) {
            throw SetError.Type.OVER_QUOTA
                    .because("maxFeedsInAccount allows " + limits.maxFeedsInAccount() + " feeds")
                    .past(ServiceLimit.MAX_FEEDS_IN_ACCOUNT);
        }
        return write(Feed.create(user, calendarId.orElseThrow(), description(record), clock.instant()));
    }

    @Override
    public Optional<Update> update(Id id) {
        return Optional.ofNullable(seen.get(id))
                .map(feed -> new Update(toJson(feed), (record, patch) -> {
                    check(record, calendarId(record).equals(Optional.of(feed.calendarId())), "cannot be changed");
                    return write(feed.describedAs(description(record)));
                }));
    }

    @Override
    public void destroy(Id id) {
        Feed feed = seen.remove(id);
        if (feed == null) {
            throw SetError.Type.NOT_FOUND.because("No record has this id");
        }
        writer.destroy(feed);
        report(FeedChange.Kind.REVOKED, feed);
    }

    @Override
    public void finish(SetOutcome outcome) {
        writer.finish();
    }

    private Write write(Feed feed) {
        return new Write(toJson(feed), () -> {
            Feed before = seen.put(feed.id(), feed);
            if (!feed.equals(before)) {
                writer.save(feed, before == null);
            }
            if (before == null) {
                report(FeedChange.Kind.ADDED, feed);
            }
        });
    }

    private void report(FeedChange.Kind kind, Feed feed) {
        writer.report(new FeedChange(kind, feed.id(), feed.calendarId(), user.userId(), clock.instant()));
    }

    private void check(ObjectNode record, boolean isRightCalendar, String otherwise) {
        List<Violation> violations = new ArrayList<>();
        if (!isRightCalendar) {
            violations.add(Violation.of(CALENDAR_ID, otherwise));
        }
        String description = description(record);
        if (record.hasNonNull(DESCRIPTION)
                && (description == null || description.getBytes(UTF_8).length > MAX_DESCRIPTION_OCTETS)) {
            violations.add(Violation.of(
                    DESCRIPTION, "must be null or a string of at most " + MAX_DESCRIPTION_OCTETS + " octets"));
        }
        record.propertyNames().stream()
                .filter(name -> !hasProperty(name))
                .forEach(name -> violations.add(Violation.of(name, "is not a property of a CalendarFeed")));
        SetError.check(violations);
    }

    private Optional<Id> calendarId(ObjectNode record) {
        return record.path(CALENDAR_ID)
                .stringValueOpt()
                .flatMap(Reference::parse)
                .flatMap(call::resolve);
    }

    private static @Nullable String description(ObjectNode record) {
        return record.path(DESCRIPTION).stringValueOpt().orElse(null);
    }

    private ObjectNode toJson(Feed feed) {
        return feed.toJson(call.publicUrl());
    }
}
