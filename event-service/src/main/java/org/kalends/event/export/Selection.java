package org.kalends.event.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.store.Candidates;
import org.kalends.event.view.EventViews;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a caller exports: a calendar, a task list, one of each or, without any id, all of the account's events and tasks.
 *
 * @param isFeed leaves out drafts and uploaded files, and gives the same octets for as long as the events are the same
 */
record Selection(Access access, Map<EntryKind, Id> chosen, boolean isFeed) {
    static Selection feed(Account account, Id calendarId) {
        return new Selection(Access.ofReader(account, calendarId), Map.of(EntryKind.EVENT, calendarId), true);
    }

    /** The one that the file is named after. */
    Optional<Access.Calendar> calendar() {
        return namingKind().flatMap(kind -> access.as(kind).calendar(Objects.requireNonNull(chosen.get(kind))));
    }

    private Optional<EntryKind> namingKind() {
        return chosen.keySet().stream().sorted().findFirst();
    }

    /** Passes on each event's document, which must not be changed. */
    void scan(EventViews events, Consumer<ObjectNode> consumer) {
        if (isFeed) {
            events.inOrder(access, view -> {
                if (!view.shown().isDraft()) {
                    consumer.accept(WithoutBlobs.of(view.document()));
                }
            });
        } else {
            access.ofEveryKind()
                    .filter(each -> chosen.isEmpty() || chosen.containsKey(each.kind()))
                    .forEach(each -> events.scan(
                            each, candidates(chosen.get(each.kind())), view -> consumer.accept(view.document())));
        }
    }

    private static Candidates candidates(@Nullable Id calendarId) {
        return new Candidates(
                Instant.MIN, Instant.MAX, calendarId == null ? Set.of() : Set.of(calendarId), null, List.of());
    }

    /** The JSCalendar Group, without its entries. */
    ObjectNode group(Instant now) {
        ObjectNode group = Json.object()
                .put("@type", "Group")
                .put("version", "2.0")
                .put(
                        "uid",
                        UUID.nameUUIDFromBytes(namingKind()
                                        .map(chosen::get)
                                        .orElse(access.accountId())
                                        .value()
                                        .getBytes(UTF_8))
                                .toString())
                .put("prodId", "-//Kalends//Kalends//EN")
                .put("updated", isFeed ? null : DateTimes.format(now.truncatedTo(ChronoUnit.SECONDS)));
        calendar()
                .ifPresent(calendar -> group.put("title", calendar.name())
                        .put("description", calendar.description())
                        .put("color", sixDigits(calendar.color())));
        return group.removeNulls();
    }

    /** A Calendar's colour may be #rgb, and a Group's may not. */
    private static @Nullable String sixDigits(@Nullable String color) {
        return color == null ? null : color.replaceFirst("^#(.)(.)(.)$", "#$1$1$2$2$3$3");
    }
}
