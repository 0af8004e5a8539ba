package org.kalends.kit.messaging;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.operations.AccountIds;
import org.kalends.contracts.operations.Letter;
import org.kalends.contracts.operations.Replay;
import org.kalends.json.Id;
import org.kalends.kit.Faults;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.store.CleanUp;
import org.kalends.kit.store.StoreFaults;
import org.kalends.kit.store.Transactions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;

/** Gives a dead letter to its subscription again. It does not pass through Kafka, where other consumers would see it. */
final class DeadLetterReplays implements CleanUp {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetterReplays.class);
    private static final Effect ACCOUNT_DELETED = Effect.stale("Its account has been deleted");

    private final DeadLetters letters;
    private final Inbox inbox;
    private final Transactions transactions;
    private final List<Subscription<?>> subscriptions;
    private final DeletedAccounts deleted;

    DeadLetterReplays(
            DeadLetters letters,
            Inbox inbox,
            Transactions transactions,
            ObjectProvider<Subscription<?>> subscriptions,
            ObjectProvider<DeletedAccounts> deleted,
            InternalClient client) {
        this.letters = letters;
        this.inbox = inbox;
        this.transactions = transactions;
        this.subscriptions = subscriptions.stream().toList();
        this.deleted = deleted.getIfAvailable(() -> ids -> client.post(
                        Service.EVENT_SERVICE, AccountIds.DELETED_PATH, new AccountIds(ids), AccountIds.class)
                .ids());
    }

    /** Empty if there is no such letter. Throws for a passing fault. */
    Optional<Replay> replay(Id id) {
        return letters.find(id)
                .flatMap(letter -> letter.settledAt() == null ? attempt(letter) : Optional.of(repeat(letter)));
    }

    private Optional<Replay> attempt(Letter letter) {
        Id id = letter.id();
        Optional<byte[]> value = letters.value(id);
        Optional<Subscription<?>> subscription = subscriptions.stream()
                .filter(each -> DeadLetters.isNameOf(each.topic(), letter.topic()))
                .findFirst();
        if (value.isEmpty()) {
            return failed(id, "It has no value: the record had none, or had left Kafka before it could be kept");
        }
        if (subscription.isEmpty()) {
            return failed(id, "This version of the service does not read its topic");
        }
        try {
            return apply(id, subscription.get(), value.get());
        } catch (RuntimeException fault) {
            if (StoreFaults.isPassing(fault) || fault instanceof InternalCallException) {
                throw fault;
            }
            LOG.error("The dead letter {} failed again", id, Faults.redacted(fault));
            return failed(id, fault.getClass().getName());
        }
    }

    private <T> Optional<Replay> apply(Id id, Subscription<T> subscription, byte[] value) {
        Message<T> message = Inbox.read(subscription.topic(), value);
        boolean isOrphan = !DeadLetters.outlivesAccount(message)
                && !deleted.among(Set.of(message.accountId())).isEmpty();
        return transactions.write(
                message.accountId(),
                () -> letters.lock(id).map(letter -> {
                    if (letter.settledAt() != null) {
                        return repeat(letter);
                    }
                    Effect effect = isOrphan ? ACCOUNT_DELETED : inbox.replay(subscription, message);
                    letters.settle(id, effect);
                    return new Replay(id, effect.outcome(), effect.detail(), false);
                }));
    }

    private Optional<Replay> failed(Id id, String detail) {
        return letters.noteFailure(id, detail)
                ? Optional.of(new Replay(id, Replay.Outcome.FAILED, detail, false))
                : letters.find(id).map(DeadLetterReplays::repeat);
    }

    private static Replay repeat(Letter settled) {
        return new Replay(settled.id(), requireNonNull(settled.outcome()), settled.detail(), true);
    }

    /** Erases the letters of deleted accounts. It asks rather than listens, as a letter may come after the deletion. */
    @Override
    public boolean deleteBatch(Instant now) {
        List<Id> accountIds = letters.accountsAfter("");
        while (!accountIds.isEmpty()) {
            letters.settleOf(deleted.among(Set.copyOf(accountIds)), ACCOUNT_DELETED);
            accountIds =
                    letters.accountsAfter(accountIds.get(accountIds.size() - 1).value());
        }
        return false;
    }
}
