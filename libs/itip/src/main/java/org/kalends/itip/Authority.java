package org.kalends.itip;

import static org.kalends.itip.Names.ORGANIZER;
import static org.kalends.itip.Names.SENT_BY;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.scheduling.Sender;
import org.kalends.jscalendar.CalendarAddress;
import tools.jackson.databind.JsonNode;

/** Whom the sender of a message may speak for (RFC 6047 sections 2.2.1 and 3). */
public final class Authority {
    /** Where anybody can get an address, so that two users have nothing to do with each other. */
    private static final Pattern PUBLIC_DOMAIN = Pattern.compile(
            "@(?:(?:gmail|googlemail|icloud|me|mac|msn|ymail|aol|mail|fastmail|protonmail|zoho|qq|163|126|naver)\\.com"
                    + "|(?:outlook|hotmail|live|yahoo|gmx|yandex)(?:\\.com?)?\\.[a-z]+"
                    + "|proton\\.me|pm\\.me|web\\.de|t-online\\.de|posteo\\.de|mailbox\\.org|mail\\.ru|orange\\.fr|free\\.fr)");

    private final Set<CalendarAddress> addresses;
    private final @Nullable String mailedFrom;

    public Authority(Sender sender) {
        addresses = sender.addresses().stream()
                .flatMap(address -> CalendarAddress.parse(address).stream())
                .collect(Collectors.toSet());
        mailedFrom = sender.principalId() == null ? sender.email() : null;
    }

    public static Optional<CalendarAddress> organizer(JsonNode event) {
        return event.path(ORGANIZER).stringValueOpt().flatMap(CalendarAddress::parse);
    }

    public boolean holds(CalendarAddress address) {
        return addresses.contains(address);
    }

    /** The address in the mail's From header, if the message is a mail. */
    Optional<String> mailedFrom() {
        return Optional.ofNullable(mailedFrom);
    }

    /** Whether the event or participant names the sender as its SENT-BY. */
    boolean isNamedBy(JsonNode object) {
        return mailedFrom != null
                && mailedFrom.equalsIgnoreCase(object.path(SENT_BY).stringValue(""));
    }

    /**
     * Anyone can write a SENT-BY, so it counts only from the same organisation, or where the stored event has it already.
     *
     * @param claimed the event or participant in the message
     * @param stored the same as it is stored, or a missing node
     */
    boolean speaksFor(CalendarAddress address, JsonNode claimed, JsonNode stored) {
        return holds(address) || (isNamedBy(claimed) && (isNamedBy(stored) || sharesDomain(address)));
    }

    private boolean sharesDomain(CalendarAddress address) {
        String other = address.normalized();
        return addresses.stream()
                .map(CalendarAddress::normalized)
                .map(own -> own.substring(Math.max(0, own.lastIndexOf('@'))))
                .anyMatch(domain ->
                        other.endsWith(domain) && !PUBLIC_DOMAIN.matcher(domain).matches());
    }
}
