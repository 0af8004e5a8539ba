package org.kalends.calendar.collection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.kalends.calendar.account.Access;
import org.kalends.calendar.account.Edit;
import org.kalends.calendar.account.Grants;
import org.kalends.calendar.account.Journal;
import org.kalends.calendar.account.RecordType;
import org.kalends.calendar.account.SetCall;
import org.kalends.calendar.account.StandardMethods;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.identity.Identities;
import org.kalends.calendar.principal.Principals;
import org.kalends.compat.Adapter;
import org.kalends.contracts.DataType;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Limits;
import org.kalends.kit.serving.JmapMethods;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The Calendar methods, and the changes to calendars that the server makes itself. */
@Component
public final class Calendars implements JmapMethods {
    private static final String FIRST_NAME = "Calendar";

    private final Principals principals;
    private final ShareeSettings settings;
    private final CalendarViews views;
    private final Grants grants;
    private final ShareLimits shareLimits;
    private final RecordType<CalendarRow> type;
    private final StandardMethods standard;
    private final Journal journal;
    private final Intents intents;
    private final Adapter adapter;

    Calendars(
            CalendarRepository repository,
            CalendarViews views,
            ShareeSettings settings,
            Principals principals,
            StandardMethods standard,
            Journal journal,
            Intents intents,
            Identities identities,
            Grants grants,
            ShareLimits shareLimits,
            Limits limits) {
        this.adapter = Adapter.forCalendars(identities.get());
        this.views = views;
        this.grants = grants;
        this.shareLimits = shareLimits;
        this.settings = settings;
        this.principals = principals;
        this.type = new RecordType<>(
                DataType.CALENDAR,
                repository,
                views,
                CalendarProperties.ALL,
                CalendarProperties.SERVER_SET,
                limits.maxCalendarsInAccount());
        this.standard = standard;
        this.journal = journal;
        this.intents = intents;
    }

    @Override
    public List<Method> methods() {
        return standard.of(type, this::set).stream().map(adapter::adapt).toList();
    }

    private ObjectNode set(Call call) {
        boolean removeEvents = call.arguments().flag("onDestroyRemoveEvents", false);
        SetCall set = standard.parseSet(call);
        Id accountId = set.accountId();
        List<Id> doomed = set.arguments().destroy().stream()
                .flatMap(reference -> call.resolve(reference).stream())
                .toList();
        return standard.enforced(accountId, () -> {
            Destruction destruction =
                    new Destruction(intents, intents.declare(accountId, call.caller(), doomed), removeEvents);
            try {
                return standard.write(type, set, (edit, access) -> {
                    destruction.begin();
                    ShareQuota quota =
                            new ShareQuota(() -> grants.countIn(accountId), shareLimits.maxSharesInAccount());
                    return adapter.adapt(
                            call,
                            access.ownsAccount()
                                    ? new CalendarSet(edit, set, principals, quota, destruction)
                                    : new ShareeCalendarSet(
                                            edit, access, principals, settings, views, quota, destruction));
                });
            } catch (RuntimeException e) {
                throw destruction.failed(accountId, e);
            }
        });
    }

    /** Gives a new account its default calendar, under the account's lock. */
    public void provide(Id accountId, Actor actor) {
        CalendarRow calendar = new CalendarRow(accountId);
        calendar.set(CalendarProperties.complete(Json.object().put("name", FIRST_NAME), new ArrayList<>()));
        Edit<CalendarRow> edit = edit(accountId, actor);
        edit.add(calendar);
        edit.finish(Optional.empty());
    }

    /** Deletes a calendar that event-service has closed, under the account's lock. */
    void deleteClosed(Intent intent) {
        Edit<CalendarRow> edit = edit(intent.accountId(), Actor.user(intent.userId()));
        edit.find(intent.calendarId()).ifPresent(edit::remove);
        edit.finish(Optional.empty());
    }

    /** Tells a sharee their state, after a change to their groups. */
    public void pushState(Access access) {
        views.push(access);
    }

    Edit<CalendarRow> edit(Id accountId, Actor actor) {
        return journal.edit(type, accountId, actor);
    }
}
