package org.kalends.event.directory;

import org.kalends.contracts.Service;
import org.kalends.contracts.directory.Closure;
import org.kalends.contracts.directory.HandOver;
import org.kalends.kit.store.Epochs;
import org.kalends.kit.store.Transactions;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** The calls that calendar-service makes. They work while the copy is still catching up. */
@RestController
final class DirectoryEndpoint {
    private final Transactions transactions;
    private final Epochs epochs;
    private final DirectoryCopy copy;
    private final Closures closures;

    DirectoryEndpoint(Transactions transactions, Epochs epochs, DirectoryCopy copy, Closures closures) {
        this.transactions = transactions;
        this.epochs = epochs;
        this.copy = copy;
        this.closures = closures;
    }

    @PostMapping(HandOver.PATH)
    ResponseEntity<Void> handOver(@RequestBody HandOver handOver) {
        return transactions.write(handOver.accountId(), () -> {
            if (!epochs.admit(Service.CALENDAR_SERVICE, handOver.epoch())) {
                // A 204 would promise to enforce what is being dropped.
                return ResponseEntity.status(HttpStatus.CONFLICT).build();
            }
            copy.apply(handOver.epoch(), handOver.accountId(), handOver.records());
            return ResponseEntity.noContent().build();
        });
    }

    @PostMapping(Closure.PATH)
    Closure.Answer close(@RequestBody Closure closure) {
        return new Closure.Answer(transactions.write(closure.accountId(), () -> closures.decide(closure)));
    }
}
