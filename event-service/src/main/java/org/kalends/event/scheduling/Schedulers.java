package org.kalends.event.scheduling;

import java.time.Clock;
import org.kalends.event.account.Access;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.write.Scheduling;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.springframework.stereotype.Component;

/** Gives each write of a user the scheduling of its protocol. */
@Component
public final class Schedulers {
    private final DirectoryReader directory;
    private final AddressBook addressBook;
    private final Ledgers ledgers;
    private final Dispatch dispatch;
    private final Clock clock;

    Schedulers(DirectoryReader directory, AddressBook addressBook, Ledgers ledgers, Dispatch dispatch, Clock clock) {
        this.directory = directory;
        this.addressBook = addressBook;
        this.ledgers = ledgers;
        this.dispatch = dispatch;
        this.clock = clock;
    }

    /** For one call. {@code send} is its {@code sendSchedulingMessages}. */
    public Scheduling of(Access access, boolean send, WorkBudget budget) {
        return new ExplicitScheduling(new Completion(access, addressBook, send), sending(access, budget), send);
    }

    /** For one CalDAV write. {@code declines} is whether a guest who destroys their copy tells the organizer. */
    public ImplicitScheduling implicit(Access access, boolean declines, WorkBudget budget) {
        return new ImplicitScheduling(new Completion(access, addressBook, true), sending(access, budget), declines);
    }

    private Sending sending(Access access, WorkBudget budget) {
        return new Sending(access, directory, ledgers, dispatch, clock, budget);
    }
}
