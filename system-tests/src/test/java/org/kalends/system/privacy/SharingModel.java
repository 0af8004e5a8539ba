package org.kalends.system.privacy;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.kalends.contracts.directory.Right;

/** What the texts say each user may see, kept without asking the server. Whatever could leak carries a marker. */
final class SharingModel {
    /** A random id may have what looks like a marker inside it. */
    static final Pattern MARKER = Pattern.compile("\\bzq\\d+z\\b");

    /** Markers, and the ids of events or tasks. */
    static final Pattern SECRETS = Pattern.compile(MARKER.pattern() + "|(?<=\")[et][a-z0-9]{12,}(?=[\"_])");

    final List<Calendar> calendars = new ArrayList<>();
    final List<Event> events = new ArrayList<>();
    final Set<String> members = new HashSet<>();
    final String groupId;
    private int markers;
    private int slots;

    record Calendar(String id, String accountId, Map<String, Set<Right>> grants) {}

    static final class Event {
        String id;
        String uid;
        String accountId;
        String hostId;
        String privacy = "public";
        boolean hidesAttendees;
        Set<Calendar> calendars = Collections.newSetFromMap(new IdentityHashMap<>());
        String title;
        String overrideTitle;
        String guest;

        /** The start of an event's second occurrence, at which no other event is busy. */
        LocalDateTime movedTo;

        final Map<String, String> keywords = new HashMap<>();
    }

    SharingModel(String groupId) {
        this.groupId = groupId;
    }

    String marker() {
        return "zq" + ++markers + "z";
    }

    LocalDateTime freeSlot() {
        return LocalDateTime.of(2027, 3, 9, 0, 0).plusHours(2L * slots++);
    }

    Set<Right> rights(String userId, Calendar calendar) {
        if (userId.equals(calendar.accountId())) {
            return EnumSet.allOf(Right.class);
        }
        Set<Right> rights = new HashSet<>(calendar.grants().getOrDefault(userId, Set.of()));
        if (members.contains(userId)) {
            rights.addAll(calendar.grants().getOrDefault(groupId, Set.of()));
        }
        return rights;
    }

    /** The user's rights in each of the account's calendars. */
    List<Set<Right>> view(String userId, String accountId) {
        return calendarsOf(accountId).stream()
                .map(calendar -> rights(userId, calendar))
                .toList();
    }

    List<Calendar> calendarsOf(String accountId) {
        return calendars.stream()
                .filter(calendar -> calendar.accountId().equals(accountId))
                .toList();
    }

    List<Event> eventsOf(String accountId) {
        return events.stream()
                .filter(event -> event.accountId.equals(accountId))
                .toList();
    }

    boolean reveals(String userId, Calendar calendar) {
        return rights(userId, calendar).stream().anyMatch(right -> right != Right.READ_FREE_BUSY);
    }

    boolean opens(String userId, String accountId) {
        return calendarsOf(accountId).stream().anyMatch(calendar -> reveals(userId, calendar));
    }

    boolean sees(String userId, Event event) {
        return userId.equals(event.accountId)
                || (!event.privacy.equals("secret")
                        && event.calendars.stream()
                                .anyMatch(each -> rights(userId, each).contains(Right.READ_ITEMS)));
    }

    boolean may(String userId, Right right, Event event) {
        return userId.equals(event.accountId)
                || (sees(userId, event)
                        && event.privacy.equals("public")
                        && event.calendars.stream()
                                .allMatch(each -> rights(userId, each).contains(right)));
    }

    /** The ids and markers that the user may see in the account now. */
    Set<String> visible(String userId, String accountId) {
        Set<String> visible = new HashSet<>();
        for (Event event : events) {
            if (event.accountId.equals(accountId) && sees(userId, event)) {
                visible.add(event.id);
                visible.addAll(markers(userId, event));
            }
        }
        return visible;
    }

    /** Those that the user may see of an event that they see. */
    Set<String> markers(String userId, Event event) {
        Set<String> visible = new HashSet<>(Set.of(event.uid));
        Optional.ofNullable(event.keywords.get(userId)).ifPresent(visible::add);
        if (userId.equals(event.accountId) || event.privacy.equals("public")) {
            visible.addAll(List.of(event.title, event.overrideTitle));
            if (!event.hidesAttendees || userId.equals(event.hostId)) {
                visible.add(event.guest);
            }
        }
        return visible;
    }

    static Set<String> secretsIn(Object response) {
        return SECRETS.matcher(response.toString())
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }
}
