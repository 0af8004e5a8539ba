package org.kalends.event.account;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;

/**
 * A principal, with what decides its rights and which participants it is.
 *
 * @param addresses its email and then its aliases
 * @param identities the calendar addresses of its own participant identities
 */
public record User(
        Id id, DirectoryEntity.Principal principal, List<CalendarAddress> addresses, Set<CalendarAddress> identities) {
    /** Empty unless the entities, which are all of this account, include its principal. */
    static Optional<User> of(Id id, Collection<DirectoryEntity> entities) {
        DirectoryEntity.Principal principal = null;
        Set<CalendarAddress> identities = new HashSet<>();
        for (DirectoryEntity entity : entities) {
            if (entity instanceof DirectoryEntity.Principal found) {
                principal = found;
            } else if (entity instanceof DirectoryEntity.Identity identity) {
                CalendarAddress.parse(identity.calendarAddress()).ifPresent(identities::add);
            }
        }
        if (principal == null) {
            return Optional.empty();
        }
        return Optional.of(new User(id, principal, addressesOf(principal), identities));
    }

    public static List<CalendarAddress> addressesOf(DirectoryEntity.Principal principal) {
        return Stream.concat(Stream.ofNullable(principal.email()), principal.aliases().stream())
                .map(CalendarAddress::ofEmail)
                .toList();
    }

    public boolean isGroup() {
        return principal.type() == DirectoryEntity.PrincipalType.GROUP;
    }
}
