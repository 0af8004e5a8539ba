package org.kalends.calendar.collection;

import java.util.List;
import org.kalends.calendar.account.Access;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.identity.Identities;
import org.kalends.compat.Adapter;
import org.kalends.jmap.call.Method;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.serving.JmapMethods;
import org.springframework.stereotype.Component;

/** The Calendar methods, and an account's first calendar. */
@Component
public final class Calendars implements JmapMethods {
    private final CollectionEngine engine;
    private final Adapter adapter;

    Calendars(CollectionEngine engine, Identities identities) {
        this.engine = engine;
        this.adapter = Adapter.forCalendars(identities.get());
    }

    @Override
    public List<Method> methods() {
        return engine.methods(CollectionKind.CALENDAR, adapter);
    }

    /** Gives a new account its default calendar, under the account's lock. */
    public void provide(Id accountId, Actor actor) {
        engine.add(CollectionKind.CALENDAR, accountId, Json.object().put("name", "Calendar"), actor);
    }

    /** Tells a sharee their state, after a change to their groups. */
    public void pushState(Access access) {
        engine.pushState(CollectionKind.CALENDAR, access);
    }
}
