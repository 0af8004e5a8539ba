package org.kalends.calendar.collection;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.calendar.account.Edit;
import org.kalends.calendar.account.Grants;
import org.kalends.calendar.account.Revision;
import org.kalends.calendar.audit.Actor;
import org.kalends.contracts.directory.Rights;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Takes a principal that is being deleted out of other people's calendars, and them out of its own. */
@Component
public final class Departures {
    private final CalendarRepository repository;
    private final Calendars calendars;
    private final Grants grants;
    private final ShareeSettings settings;
    private final RightsChanges rightsChanges;

    Departures(
            CalendarRepository repository,
            Calendars calendars,
            Grants grants,
            ShareeSettings settings,
            RightsChanges rightsChanges) {
        this.repository = repository;
        this.calendars = calendars;
        this.grants = grants;
        this.settings = settings;
        this.rightsChanges = rightsChanges;
    }

    /** The accounts whose locks {@link #remove} needs, besides the principal's own. */
    public Set<Id> accountsNaming(Id principalId) {
        Set<Id> calendarIds = new HashSet<>(grants.naming(Set.of(principalId)));
        calendarIds.addAll(settings.calendarsOf(principalId).keySet());
        return repository.findAccountIds(SqlArrays.of(calendarIds)).stream()
                .map(Id::new)
                .collect(Collectors.toSet());
    }

    public void remove(Id principalId, Actor actor) {
        settings.calendarsOf(principalId)
                .forEach((calendarId, accountId) -> settings.bury(accountId, calendarId, principalId));
        repository.findAmong(SqlArrays.of(grants.naming(Set.of(principalId)))).stream()
                .collect(Collectors.groupingBy(CalendarRow::accountId))
                .forEach((accountId, rows) -> {
                    Edit<CalendarRow> edit = calendars.edit(accountId, actor);
                    rows.forEach(row -> edit.change(row, () -> unshare(row, principalId)));
                    edit.finish(Optional.empty());
                });
        rightsChanges.calendarsChanged(
                principalId,
                repository.findByAccountIdOrderByPosition(principalId.value()).stream()
                        .map(row -> new Revision(row.id(), row.toJson(), null))
                        .toList(),
                actor);
    }

    private static void unshare(CalendarRow row, Id principalId) {
        ObjectNode calendar = row.toJson();
        Map<Id, Rights> shareWith = ShareWith.of(calendar);
        shareWith.remove(principalId);
        row.set(calendar.set(ShareWith.PROPERTY, ShareWith.toJson(shareWith)));
    }
}
