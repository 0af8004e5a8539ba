package org.kalends.calendar.principal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.validation.Syntax;
import org.kalends.json.Id;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Which principal each email address and alias belongs to. */
@Component
public final class Addresses {
    private static final int MAX_EMAIL_OCTETS = 254;

    private final JdbcClient jdbc;

    Addresses(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Whether a principal may have it as an email or alias. */
    public static boolean isEmail(String text) {
        return text.getBytes(UTF_8).length <= MAX_EMAIL_OCTETS
                && text.chars().noneMatch(Character::isISOControl)
                && Syntax.isAddrSpec(text);
    }

    /** Every address of a principal, its email first. */
    public static List<String> of(DirectoryEntity.Principal principal) {
        return Stream.concat(Stream.ofNullable(principal.email()), principal.aliases().stream())
                .toList();
    }

    /** The principal's own calendar address. */
    public static Optional<CalendarAddress> email(DirectoryEntity.Principal principal) {
        return Optional.ofNullable(principal.email()).map(CalendarAddress::ofEmail);
    }

    /** The addresses that a principal may claim as identities. */
    public static Set<CalendarAddress> claimableBy(DirectoryEntity.Principal principal) {
        return of(principal).stream().map(CalendarAddress::ofEmail).collect(Collectors.toSet());
    }

    /** Takes any text, in any case. */
    public Optional<Id> owner(String email) {
        if (!Syntax.isAddrSpec(email)) {
            return Optional.empty();
        }
        return jdbc.sql("select principal_id from address where uri = ?")
                .param(CalendarAddress.ofEmail(email).normalized())
                .query(String.class)
                .optional()
                .map(Id::new);
    }

    void assign(Id principalId, DirectoryEntity.Principal principal) {
        jdbc.sql("delete from address where principal_id = ?")
                .param(principalId.value())
                .update();
        jdbc.sql("insert into address (uri, principal_id) select unnest(?::text[]), ?")
                .param(claimableBy(principal).stream()
                        .map(CalendarAddress::normalized)
                        .toArray(String[]::new))
                .param(principalId.value())
                .update();
    }
}
