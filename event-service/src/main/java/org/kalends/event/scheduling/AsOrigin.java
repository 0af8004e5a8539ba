package org.kalends.event.scheduling;

import java.time.Clock;
import java.util.List;
import java.util.Objects;
import org.kalends.contracts.scheduling.OrganizerChange;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.event.account.Account;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.write.MessageWriter;
import org.kalends.event.write.WritePath;
import org.kalends.itip.FromGuest;
import org.kalends.itip.ItipMethod;
import org.kalends.itip.OriginLedger;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Acts on what guests send about the account's own events. */
@Component
final class AsOrigin {
    private final AddressBook addressBook;
    private final Ledgers ledgers;
    private final WritePath writePath;
    private final StatusUpdates statusUpdates;
    private final Dispatch dispatch;
    private final Clock clock;

    AsOrigin(
            AddressBook addressBook,
            Ledgers ledgers,
            WritePath writePath,
            StatusUpdates statusUpdates,
            Dispatch dispatch,
            Clock clock) {
        this.addressBook = addressBook;
        this.ledgers = ledgers;
        this.writePath = writePath;
        this.statusUpdates = statusUpdates;
        this.dispatch = dispatch;
        this.clock = clock;
    }

    Outcome apply(Receipt receipt) {
        Account account = receipt.account();
        List<ObjectNode> own = receipt.stored().stream()
                .filter(event -> !event.isDraft())
                .map(StoredEvent::document)
                .filter(account::isOriginOf)
                .toList();
        Ledgers.Open<OriginLedger> ledger = ledgers.ofOrigin(account, receipt.uid());
        FromGuest.Result result =
                FromGuest.apply(receipt.method(), receipt.delivery(), own, ledger.ledger(), receipt.budget());
        ObjectNode document = result.event();
        if (document == null) {
            return result.outcome();
        }
        if (addressBook.isUsurped(
                Objects.requireNonNull(result.guest()), receipt.delivery().sender())) {
            return Outcome.NOT_FROM_GUEST;
        }
        StoredEvent event = receipt.storedAs(document).orElseThrow();
        if (receipt.method() == ItipMethod.REFRESH) {
            OrganizerChange change = ledger.ledger().refresh(Dispatch.sendable(event), clock.instant());
            dispatch.invitations(
                            account,
                            account.owner(),
                            event.id(),
                            change,
                            guest -> guest.equals(result.guest()),
                            receipt.budget())
                    .run();
            dispatch.noteSent(account, event.id());
            ledger.save().run();
            return result.outcome();
        }
        MessageWriter writer = writePath.receive(receipt.owner(), receipt.delivery());
        if (receipt.method() == ItipMethod.REPLY) {
            writer.update(event, document);
            statusUpdates.note(account.id(), event);
        } else {
            writer.propose(event, document);
            ledger.save().run();
        }
        writer.finish();
        return result.outcome();
    }
}
