package org.kalends.scheduling.log;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.messages.Topic;
import org.kalends.contracts.scheduling.DeliveryReport;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.IJson;
import org.kalends.json.Id;
import org.kalends.kit.messaging.Effect;
import org.kalends.kit.messaging.Subscription;
import org.kalends.kit.store.CleanUp;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import tools.jackson.databind.JsonNode;

/** Records what becomes of each message, and counts it. Writes need a transaction. */
@Component
public final class MessageLog implements CleanUp {
    private static final int MAX_TEXT_LENGTH = 1000;
    private static final String[] PENDING = Arrays.stream(Outcome.values())
            .filter(outcome -> outcome.status() == Outcome.Status.PENDING)
            .map(Outcome::name)
            .toArray(String[]::new);

    private final JdbcClient jdbc;
    private final LogSettings settings;
    private final Clock clock;
    private final MeterRegistry meters;

    MessageLog(JdbcClient jdbc, LogSettings settings, Clock clock, MeterRegistry meters) {
        this.jdbc = jdbc;
        this.settings = settings;
        this.clock = clock;
        this.meters = meters;
        for (Direction direction : Direction.values()) {
            for (Outcome outcome : Outcome.values()) {
                counter(direction, outcome);
            }
        }
    }

    @Bean
    Subscription<DeliveryReport> reportSubscription() {
        return Subscription.judging(
                Topic.DELIVERY_REPORTS,
                message -> Effect.appliedIf(
                        advance(message.body().ticket().id(), message.body().outcome(), null),
                        "The log has this outcome, or a final one"));
    }

    /** Of the message, only the uid, the method and what orders it are kept. */
    public void add(Id id, Passage passage, JsonNode message, Outcome outcome, @Nullable String detail) {
        jdbc.sql("""
                insert into message_log (id, direction, sender_account_id, recipient_account_id, sender, recipient, uid, method,
                    outcome, detail, created_at, updated_at, stamp, recurrence_id)
                values (:id, :direction, :from, :to, :sender, :recipient, :uid, :method, :outcome, :detail, :now, :now, :stamp, :date)""")
                .param("stamp", stamp(message))
                .param("date", date(message))
                .param("id", id.value())
                .param("direction", passage.direction().name())
                .param("from", Objects.toString(passage.senderAccountId(), null))
                .param("to", Objects.toString(passage.recipientAccountId(), null))
                .param("sender", address(passage.sender()))
                .param("recipient", address(passage.recipient()))
                .param("uid", storable(message.path("uid").stringValue(null)))
                .param("method", storable(message.path(ItipMethod.PROPERTY).stringValue(null)))
                .param("outcome", outcome.name())
                .param("detail", storable(detail))
                .param("now", clock.instant().atOffset(ZoneOffset.UTC))
                .update();
        count(passage.direction(), outcome);
    }

    /**
     * Whether the account has since sent the recipient something that replaces this message. Of an entry without a
     * stamp only a cancellation counts, since a guest's program weighs two invitations by their sequence.
     */
    public boolean hasLater(Passage passage, JsonNode message) {
        return jdbc.sql("""
                select exists (select from message_log
                    where uid = :uid and sender_account_id = :from and recipient = :recipient and case
                        when not :ofOrganizer then lower(method) = :method and sender = :sender
                            and stamp > :stamp and recurrence_id = :date
                        when stamp is null then lower(method) = 'cancel' and created_at >= :stamp
                        else lower(method) in ('request', 'cancel') and stamp > :stamp and recurrence_id in ('', :date) end)""")
                .param("uid", storable(message.path("uid").stringValue(null)))
                .param("from", Objects.toString(passage.senderAccountId(), null))
                .param("sender", address(passage.sender()))
                .param("recipient", address(passage.recipient()))
                .param(
                        "ofOrganizer",
                        ItipMethod.of(message)
                                .filter(ItipMethod::isFromOrganizer)
                                .isPresent())
                .param(
                        "method",
                        ItipMethod.of(message).map(ItipMethod::wireName).orElse(""))
                .param("stamp", stamp(message))
                .param("date", date(message))
                .query(Boolean.class)
                .single();
    }

    private static OffsetDateTime stamp(JsonNode message) {
        return message.path("updated")
                .stringValueOpt()
                .flatMap(DateTimes::parseUtc)
                .orElse(Instant.EPOCH)
                .atOffset(ZoneOffset.UTC);
    }

    private static @Nullable String date(JsonNode message) {
        return storable(message.path("recurrenceId").stringValue(""));
    }

    /** A final outcome stays, whatever report comes after it. So does what was noted when a mail came in. */
    public void update(Id id, Outcome outcome, @Nullable String detail) {
        advance(id, outcome, detail);
    }

    private boolean advance(Id id, Outcome outcome, @Nullable String detail) {
        Optional<String> found = jdbc.sql("""
                update message_log set outcome = :outcome, detail = case when direction = 'INBOUND' then detail else :detail end,
                    updated_at = :now
                where id = :id and outcome = any(:pending::text[]) and outcome <> :outcome returning direction""")
                .param("id", id.value())
                .param("outcome", outcome.name())
                .param("detail", storable(detail))
                .param("pending", PENDING)
                .param("now", clock.instant().atOffset(ZoneOffset.UTC))
                .query(String.class)
                .optional();
        found.ifPresent(direction -> count(Direction.valueOf(direction), outcome));
        return found.isPresent();
    }

    static @Nullable String address(@Nullable String address) {
        return address == null
                ? null
                : storable(CalendarAddress.parse(address)
                        .map(CalendarAddress::normalized)
                        .orElse(address));
    }

    /** Mail from outside can put anything here. */
    static @Nullable String storable(@Nullable String text) {
        return text == null
                ? null
                : text.codePoints()
                        .limit(MAX_TEXT_LENGTH)
                        .map(c -> Character.isISOControl(c) || !IJson.isAllowed(c) ? ' ' : c)
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString();
    }

    private void count(Direction direction, Outcome outcome) {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                counter(direction, outcome).increment();
            }
        });
    }

    private Counter counter(Direction direction, Outcome outcome) {
        return Counter.builder("kalends.scheduling.messages")
                .description("Scheduling messages that have reached an outcome, pending ones included")
                .tags("direction", direction.wireName(), "outcome", outcome.wireName())
                .register(meters);
    }

    @Override
    public boolean deleteBatch(Instant now) {
        return jdbc.sql("""
                delete from message_log where position in
                    (select position from message_log where created_at < ? limit ? for update skip locked)""")
                        .params(now.minus(settings.logRetention()).atOffset(ZoneOffset.UTC), BATCH)
                        .update()
                == BATCH;
    }
}
