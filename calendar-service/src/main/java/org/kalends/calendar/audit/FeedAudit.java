package org.kalends.calendar.audit;

import org.kalends.contracts.messages.FeedChange;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Json;
import org.kalends.kit.messaging.Subscription;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** A feed link shares a calendar too, so what event-service says of them goes to the audit log. */
@Component
final class FeedAudit {
    private final AuditLog audit;

    FeedAudit(AuditLog audit) {
        this.audit = audit;
    }

    @Bean
    Subscription<FeedChange> feedSubscription() {
        return new Subscription<>(Topic.FEED_CHANGES, this::log);
    }

    private void log(Message<FeedChange> message) {
        FeedChange change = message.body();
        AuditLog.Action action = switch (change.kind()) {
            case ADDED -> AuditLog.Action.FEED_ADDED;
            case REVOKED -> AuditLog.Action.FEED_REVOKED;
        };
        audit.record(
                change.at(),
                Actor.user(change.userId()),
                action,
                message.accountId(),
                Json.object()
                        .put("id", change.feedId().value())
                        .put("calendarId", change.calendarId().value()));
    }
}
