package org.kalends.event.account;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An account as its directory entries stand in the current transaction, seen for events or for tasks.
 *
 * @param owner the principal that it belongs to
 * @param calendars the collections that can take this kind: for tasks, the task lists
 * @param collections those of both kinds
 */
public record Account(
        User owner,
        EntryKind kind,
        Map<Id, DirectoryEntity.Collection> calendars,
        Map<Id, DirectoryEntity.Collection> collections) {
    static Account of(User owner, EntryKind kind, Map<Id, DirectoryEntity.Collection> collections) {
        Map<Id, DirectoryEntity.Collection> calendars = new HashMap<>(collections);
        calendars.values().removeIf(collection -> kindOf(collection) != kind);
        return new Account(owner, kind, calendars, collections);
    }

    private static EntryKind kindOf(DirectoryEntity.Collection collection) {
        return collection instanceof DirectoryEntity.TaskList ? EntryKind.TASK : EntryKind.EVENT;
    }

    public Account as(EntryKind other) {
        return other == kind ? this : of(owner, other, collections);
    }

    /** Seen for the kind that this collection holds. */
    public Account holding(Id collectionId) {
        return Optional.ofNullable(collections.get(collectionId))
                .map(collection -> as(kindOf(collection)))
                .orElse(this);
    }

    public Id id() {
        return owner.id();
    }

    /** At which it receives scheduling messages, the main one first. */
    public List<CalendarAddress> addresses() {
        return owner.addresses();
    }

    public boolean receives(String calendarAddress) {
        return CalendarAddress.parse(calendarAddress)
                .filter(addresses()::contains)
                .isPresent();
    }

    /** Draft-26 section 5, {@code isOrigin}. */
    public boolean isOriginOf(ObjectNode event) {
        JsonNode organizer = event.path("organizerCalendarAddress");
        return !organizer.isString() || receives(organizer.stringValue());
    }

    /** Whether it is a room's or a resource's, which answers by itself and is never booked twice. */
    public boolean isBookable() {
        DirectoryEntity.PrincipalType type = owner.principal().type();
        return kind == EntryKind.EVENT
                && (type == DirectoryEntity.PrincipalType.LOCATION || type == DirectoryEntity.PrincipalType.RESOURCE);
    }

    /** The calendars that can take events, the default one first and the trash last. */
    public Stream<Id> calendarsByPreference() {
        return calendars.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<Id, DirectoryEntity.Collection> each) ->
                                !each.getValue().isDefault())
                        .thenComparing(each -> isTrash(each.getKey()))
                        .thenComparing(Map.Entry::getKey))
                .map(Map.Entry::getKey);
    }

    public boolean isTrash(Id collectionId) {
        return collections.get(collectionId) instanceof DirectoryEntity.TaskList list
                && list.role() == DirectoryEntity.TaskListRole.TRASH;
    }

    public Optional<Id> defaultCalendar() {
        return calendarsByPreference().findFirst();
    }

    boolean isShared() {
        return collections.values().stream()
                .anyMatch(calendar -> !calendar.shareWith().isEmpty());
    }
}
