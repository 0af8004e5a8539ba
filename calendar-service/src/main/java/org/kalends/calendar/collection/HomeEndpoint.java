package org.kalends.calendar.collection;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.principal.Addresses;
import org.kalends.calendar.principal.Groups;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.caldav.CollectionRef;
import org.kalends.contracts.caldav.Home;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.contracts.directory.Rights;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Usage;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.Transactions;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

/** Tells caldav-service which collections exist for a user, in every account. */
@RestController
final class HomeEndpoint {
    private final CollectionRepository collections;
    private final Principals principals;
    private final Groups groups;
    private final ShareeSettings settings;
    private final Transactions transactions;

    HomeEndpoint(
            CollectionRepository collections,
            Principals principals,
            Groups groups,
            ShareeSettings settings,
            Transactions transactions) {
        this.collections = collections;
        this.principals = principals;
        this.groups = groups;
        this.settings = settings;
        this.transactions = transactions;
    }

    @PostMapping(Home.PATH)
    ResponseEntity<Home> home(@RequestBody Home.Query query) {
        return ResponseEntity.of(transactions.read(() -> principals
                .find(query.caller())
                .filter(user -> !user.disabled())
                .map(user -> new Home(addresses(user), collections(query.caller(), query.segment())))));
    }

    private static List<String> addresses(DirectoryEntity.Principal user) {
        return Stream.concat(
                        Addresses.email(user).stream(),
                        Addresses.claimableBy(user).stream().sorted(Comparator.comparing(CalendarAddress::uri)))
                .distinct()
                .map(CalendarAddress::uri)
                .toList();
    }

    private List<Home.Collection> collections(Id userId, @Nullable String segment) {
        Map<String, Home.Collection> found = new LinkedHashMap<>();
        for (CollectionRow row : segment == null
                ? collections.findByAccountIdOrderByPosition(userId.value())
                : collections.findAt(userId.value(), segment)) {
            found.put(row.segment(), describe(row, row.segment(), Rights.ALL, row.toJson()));
        }
        if (segment == null || found.isEmpty()) {
            Set<Id> selfAndGroups = groups.selfAndGroups(userId);
            Map<Id, Map<Id, ObjectNode>> own = new HashMap<>();
            List<CollectionRow> shared = segment == null
                    ? collections.findSharedWith(SqlArrays.of(selfAndGroups))
                    : collections.findById(segment).stream().toList();
            for (CollectionRow row : shared) {
                Rights rights = Rights.of(userId, selfAndGroups, row.accountId(), row.grants());
                if (rights.revealCalendar() && !row.accountId().equals(userId)) {
                    ObjectNode mine = own.computeIfAbsent(row.accountId(), account -> settings.of(account, userId))
                            .get(row.id());
                    found.putIfAbsent(
                            row.getId(),
                            describe(
                                    row,
                                    row.getId(),
                                    rights,
                                    CollectionViews.forSharee(row.kind(), row.toJson(), rights, mine)));
                }
            }
        }
        return List.copyOf(found.values());
    }

    private static Home.Collection describe(CollectionRow row, String segment, Rights rights, ObjectNode view) {
        Home.Collection collection = new Home.Collection(
                new CollectionRef(row.accountId(), row.id()),
                segment,
                row.kind().type(),
                rights,
                row.isDefault(),
                view.path("name").asString(""),
                view.path("description").stringValue(null),
                view.path("color").stringValue(null),
                view.path("sortOrder").asInt(0),
                view.path("timeZone").stringValue(null),
                !view.path("includeInAvailability").asString("none").equals("none"));
        Json.weigh(view, Usage.current()::hold);
        return collection;
    }
}
