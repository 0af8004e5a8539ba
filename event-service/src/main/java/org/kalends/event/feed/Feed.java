package org.kalends.event.feed;

import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.calls.FeedRequest;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.contracts.directory.Right;
import org.kalends.event.account.Access;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.Viewer;
import tools.jackson.databind.node.ObjectNode;

/** A link through which anyone may read one calendar. */
record Feed(
        Id accountId,
        Id id,
        Id calendarId,
        Id createdBy,
        Instant created,
        @Nullable String description,
        String secret) {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int SECRET_OCTETS = 32;

    static Feed create(Access creator, Id calendarId, @Nullable String description, Instant now) {
        byte[] secret = new byte[SECRET_OCTETS];
        RANDOM.nextBytes(secret);
        return new Feed(
                creator.accountId(),
                Id.random('f'),
                calendarId,
                creator.userId(),
                now.truncatedTo(ChronoUnit.SECONDS),
                description,
                Base64.getUrlEncoder().withoutPadding().encodeToString(secret));
    }

    /** What it takes to make a feed, and for it to go on working. Nobody grants what they lack. */
    static boolean mayPublish(Access user, Id calendarId) {
        return user.may(Right.SHARE, calendarId) && user.may(Right.READ_ITEMS, calendarId);
    }

    /** The owner sees every feed, and a sharee their own of the calendars that they may read. */
    static Viewer viewer(Access user) {
        return new Viewer(user.userId(), user.ownScopes(user.readableCalendars()), Set.of());
    }

    Set<Id> audience() {
        return createdBy.equals(accountId)
                ? Set.of(accountId)
                : Set.of(accountId, DirectoryEntity.Sharee.recordId(calendarId, createdBy));
    }

    Feed describedAs(@Nullable String other) {
        return new Feed(accountId, id, calendarId, createdBy, created, other, secret);
    }

    /** The CalendarFeed object. */
    ObjectNode toJson(String publicUrl) {
        return Json.object()
                .put("id", id.value())
                .put("calendarId", calendarId.value())
                .put("description", description)
                .put("url", publicUrl + FeedRequest.publicPath(accountId, secret))
                .put("createdBy", createdBy.value())
                .put("created", DateTimes.format(created));
    }

    @Override
    public String toString() {
        return "Feed " + id;
    }
}
