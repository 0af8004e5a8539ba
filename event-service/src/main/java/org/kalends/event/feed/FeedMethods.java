package org.kalends.event.feed;

import java.time.Clock;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.kalends.contracts.DataType;
import org.kalends.event.account.Access;
import org.kalends.event.account.Accounts;
import org.kalends.jmap.Capability;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.get.GetMethod;
import org.kalends.jmap.set.SetArguments;
import org.kalends.jmap.set.SetMethod;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.jmap.sync.ChangesMethod;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.serving.JmapMethods;
import org.kalends.kit.store.ChangeLog;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The three methods of CalendarFeed. */
@Component
@EnableConfigurationProperties(FeedLimits.class)
final class FeedMethods implements JmapMethods {
    private final Accounts accounts;
    private final ChangeLog changeLog;
    private final FeedStore store;
    private final Feeds feeds;
    private final Limits limits;
    private final FeedLimits feedLimits;
    private final Clock clock;

    FeedMethods(
            Accounts accounts,
            ChangeLog changeLog,
            FeedStore store,
            Feeds feeds,
            Limits limits,
            FeedLimits feedLimits,
            Clock clock) {
        this.accounts = accounts;
        this.changeLog = changeLog;
        this.store = store;
        this.feeds = feeds;
        this.limits = limits;
        this.feedLimits = feedLimits;
        this.clock = clock;
    }

    @Override
    public List<Method> methods() {
        return List.of(
                reading(
                        "get",
                        (call, user) ->
                                GetMethod.answer(call, history(user), records(call, user), limits.maxObjectsInGet())),
                reading("changes", (call, user) -> ChangesMethod.answer(call, history(user), limits.maxObjectsInGet())),
                method("set", call -> accounts.write(call, user -> set(call, user))));
    }

    private ObjectNode set(Call call, Access user) {
        SetArguments arguments = SetArguments.parse(call.arguments(), limits.maxObjectsInSet());
        return SetMethod.answer(call, arguments, history(user), records(call, user));
    }

    private FeedRecords records(Call call, Access user) {
        Id accountId = user.accountId();
        return new FeedRecords(call, user, store.all(accountId), feeds.writer(accountId), feedLimits, clock);
    }

    private ChangeSource history(Access user) {
        return changeLog.history(user.accountId(), DataType.CALENDAR_FEED, Feed.viewer(user));
    }

    private Method reading(String verb, BiFunction<Call, Access, ObjectNode> handler) {
        return method(verb, call -> accounts.read(call, user -> handler.apply(call, user)));
    }

    private static Method method(String verb, Function<Call, ObjectNode> handler) {
        return new Method(DataType.CALENDAR_FEED.typeName() + "/" + verb, Capability.FEEDS, handler);
    }
}
