package org.kalends.event.account;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.contracts.directory.Right;
import org.kalends.contracts.directory.Rights;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.kit.store.Viewer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One user in one account, for events or for tasks: their rights in each calendar, their identities there, and their own settings. */
public final class Access {
    private final Account account;
    private final Id userId;
    private final Set<CalendarAddress> identities;
    private final Map<Id, Rights> rights;
    private final Map<Id, DirectoryEntity.UserSettings> own;
    private final Set<Id> visible;
    private final Set<Id> readable;

    /** A calendar's properties as this user has them, inherited ones included. */
    public record Calendar(
            @Nullable String name,
            @Nullable String description,
            @Nullable String color,
            @Nullable Zone timeZone,
            boolean isSubscribed,
            DirectoryEntity.IncludeInAvailability includeInAvailability) {}

    private Access(
            Account account,
            Id userId,
            Set<CalendarAddress> identities,
            Function<Id, Rights> rightsIn,
            Map<Id, DirectoryEntity.UserSettings> own) {
        this.account = account;
        this.userId = userId;
        this.identities = identities;
        this.own = own;
        rights = account.collections().keySet().stream().collect(Collectors.toMap(id -> id, rightsIn));
        visible = where(Rights::revealCalendar);
        readable = where(each -> each.has(Right.READ_ITEMS));
    }

    public static Access ofOwner(Account account) {
        return new Access(account, account.id(), account.owner().identities(), id -> Rights.ALL, Map.of());
    }

    /** Nobody in particular, who may read this one calendar. No participant and no per-user property is theirs. */
    public static Access ofReader(Account account, Id calendarId) {
        Rights read = new Rights(Set.of(Right.READ_ITEMS));
        return new Access(account, calendarId, Set.of(), id -> id.equals(calendarId) ? read : Rights.NONE, Map.of());
    }

    /** {@code own} holds the user's settings by calendar. */
    static Access ofSharee(
            Account account, User user, Set<Id> selfAndGroups, Map<Id, DirectoryEntity.UserSettings> own) {
        boolean isDelegate =
                !Collections.disjoint(selfAndGroups, account.owner().principal().delegates());
        return new Access(
                account,
                user.id(),
                (isDelegate ? account.owner() : user).identities(),
                id -> Rights.of(
                        user.id(),
                        selfAndGroups,
                        account.id(),
                        requireNonNull(account.collections().get(id)).shareWith()),
                own);
    }

    private Set<Id> where(Predicate<Rights> wanted) {
        return rights.entrySet().stream()
                .filter(entry -> account.calendars().containsKey(entry.getKey()) && wanted.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The same user in the same account. */
    public Access as(EntryKind kind) {
        return kind == kind()
                ? this
                : new Access(account.as(kind), userId, identities, id -> requireNonNull(rights.get(id)), own);
    }

    public Stream<Access> ofEveryKind() {
        return Arrays.stream(EntryKind.values()).map(this::as);
    }

    public EntryKind kind() {
        return account.kind();
    }

    public Terms terms() {
        return Terms.of(kind());
    }

    public Account account() {
        return account;
    }

    public Id accountId() {
        return account.id();
    }

    public Id userId() {
        return userId;
    }

    /** The calendar addresses of the user's participant identities in this account. */
    public Set<CalendarAddress> identities() {
        return identities;
    }

    /** The addresses that they answer for: their identities, and in their own account all at which it receives. */
    public Set<CalendarAddress> selves() {
        Set<CalendarAddress> selves = new LinkedHashSet<>(identities);
        if (ownsAccount()) {
            selves.addAll(account.addresses());
        }
        return selves;
    }

    /** As the owner does, and their delegates. */
    public boolean actsAsOwner() {
        return identities.equals(account.owner().identities());
    }

    public boolean ownsAccount() {
        return userId.equals(account.id());
    }

    /** As granted. The setting that opens free/busy to everyone is not counted. */
    public boolean may(Right right, Id calendarId) {
        return account.calendars().containsKey(calendarId)
                && rights.getOrDefault(calendarId, Rights.NONE).has(right);
    }

    /** By mayWriteAll or, for an event that is theirs or nobody's, by mayWriteOwn. */
    public boolean mayWrite(Id calendarId, ObjectNode event) {
        if (may(Right.WRITE_ALL, calendarId)) {
            return true;
        }
        List<JsonNode> owners = Participants.owners(event);
        return may(Right.WRITE_OWN, calendarId)
                && (owners.isEmpty() || owners.stream().anyMatch(this::isSelf));
    }

    /** The calendars that exist for this user. */
    public Set<Id> visibleCalendars() {
        return visible;
    }

    /** Those whose events they may fetch. */
    public Set<Id> readableCalendars() {
        return readable;
    }

    /** An upload is of use only to one who can put an event or a task in the account. */
    public boolean mayUpload() {
        return ownsAccount()
                || rights.values().stream().anyMatch(each -> each.has(Right.WRITE_OWN) || each.has(Right.WRITE_ALL));
    }

    /** Whether the account exists for them, through a collection of either kind. */
    boolean seesAccount() {
        return ownsAccount() || rights.values().stream().anyMatch(Rights::revealCalendar);
    }

    boolean isSubscribedInAccount() {
        return ofEveryKind().anyMatch(each -> each.visible.stream().anyMatch(each::isSubscribed));
    }

    /** Empty if the calendar does not exist for this user. */
    public Optional<Calendar> calendar(Id id) {
        return Optional.ofNullable(account.calendars().get(id))
                .filter(unused -> visible.contains(id))
                .map(calendar -> {
                    DirectoryEntity.UserSettings owner = calendar.owner();
                    Optional<DirectoryEntity.UserSettings> mine = ownSettings(id);
                    return new Calendar(
                            mine.map(DirectoryEntity.UserSettings::name).orElse(owner.name()),
                            calendar.description(),
                            mine.map(DirectoryEntity.UserSettings::color).orElse(owner.color()),
                            mine.map(DirectoryEntity.UserSettings::timeZone)
                                    .or(() -> Optional.ofNullable(owner.timeZone()))
                                    .flatMap(Zone::of)
                                    .orElse(null),
                            mine.map(DirectoryEntity.UserSettings::isSubscribed).orElse(false),
                            mine.map(DirectoryEntity.UserSettings::includeInAvailability)
                                    .orElse(DirectoryEntity.IncludeInAvailability.NONE));
                });
    }

    /** The user's own settings of a calendar, without what they inherit. */
    public Optional<DirectoryEntity.UserSettings> ownSettings(Id calendarId) {
        return ownsAccount()
                ? Optional.ofNullable(account.calendars().get(calendarId)).map(DirectoryEntity.Collection::owner)
                : Optional.ofNullable(own.get(calendarId));
    }

    public boolean isSubscribed(Id calendarId) {
        return calendar(calendarId).filter(Calendar::isSubscribed).isPresent();
    }

    /** Whether the Participant corresponds to one of the user's identities in this account. */
    public boolean isSelf(JsonNode participant) {
        return participant
                .path("calendarAddress")
                .stringValueOpt()
                .flatMap(CalendarAddress::parse)
                .filter(identities::contains)
                .isPresent();
    }

    /** The audience of a change to a sharee's own properties: just them, for as long as they may read the event. */
    public Set<Id> ownScopes(Set<Id> calendarIds) {
        return ownsAccount()
                ? Set.of(userId)
                : calendarIds.stream()
                        .map(id -> DirectoryEntity.Sharee.recordId(id, userId))
                        .collect(Collectors.toSet());
    }

    /** How they see the account's events. */
    public Viewer viewer() {
        Set<Id> scopes = new HashSet<>(ownScopes(readable));
        if (!ownsAccount()) {
            scopes.addAll(readable);
        }
        return new Viewer(userId, scopes, viewFacts());
    }

    /** How they see the entries of one collection, whose state no change in another moves. */
    public Viewer viewerOf(Id calendarId) {
        return new Viewer(
                userId, Set.of(calendarId, DirectoryEntity.Sharee.recordId(calendarId, userId)), addressFacts());
    }

    /** How they see records that are addressed to them and show the account's events. */
    public Viewer recipient() {
        return new Viewer(userId, Set.of(userId), viewFacts());
    }

    /** Addresses decide {@code isOrigin}, identities which participants show, and rights which calendars do. */
    private Set<String> viewFacts() {
        Set<String> facts = addressFacts();
        if (!ownsAccount()) {
            visible.forEach(id -> facts.add((readable.contains(id) ? "reads " : "sees ") + id));
        }
        return facts;
    }

    private Set<String> addressFacts() {
        Set<String> facts = new HashSet<>();
        account.addresses().forEach(address -> facts.add("address " + address.normalized()));
        identities.forEach(address -> facts.add("identity " + address.normalized()));
        return facts;
    }
}
