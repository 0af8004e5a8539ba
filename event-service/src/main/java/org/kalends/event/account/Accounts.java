package org.kalends.event.account;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.call.Call;
import org.kalends.json.Id;
import org.kalends.kit.store.Transactions;
import org.springframework.stereotype.Component;

/** Opens accounts for callers. Read inside a transaction, so that the rights and the data are of the same moment. */
@Component
public final class Accounts {
    private final DirectoryReader directory;
    private final Transactions transactions;
    private volatile boolean caughtUp;

    Accounts(DirectoryReader directory, Transactions transactions) {
        this.directory = directory;
        this.transactions = transactions;
    }

    /** Until this is called no account opens, as the copy may lack a change that was made while we were down. */
    public void caughtUp() {
        caughtUp = true;
    }

    public boolean isCaughtUp() {
        return caughtUp;
    }

    /** To call before anything is decided from the {@link DirectoryReader} alone. */
    public void requireCaughtUp() {
        if (!caughtUp) {
            throw MethodError.Type.SERVER_UNAVAILABLE.because("The service is starting");
        }
    }

    /** The account that the call's {@code accountId} names. Every account opens for events; see {@link Access#as}. */
    public Access open(Call call) {
        return open(call.caller(), call.arguments().accountId()).orElseThrow(Accounts::notFound);
    }

    /** Empty alike if the account does not exist and if the caller can see no collection in it. */
    public Optional<Access> open(Id caller, Id accountId) {
        requireCaughtUp();
        return directory.account(accountId).flatMap(account -> open(caller, account));
    }

    private Optional<Access> open(Id caller, Account account) {
        return (caller.equals(account.id()) ? Stream.of(account.owner()) : directory.users(Set.of(caller)).stream())
                .filter(user -> !user.principal().disabled())
                .map(user -> directory.access(account, user))
                .filter(Access::seesAccount)
                .findFirst();
    }

    /** Does the work in one snapshot of the account that the call names. */
    public <T> T read(Call call, Function<Access, T> work) {
        return read(
                call.caller(),
                call.arguments().accountId(),
                access -> work.apply(access.orElseThrow(Accounts::notFound)));
    }

    /** The same for any account. The work is given nothing if it does not open. */
    public <T> T read(Id caller, Id accountId, Function<Optional<Access>, T> work) {
        requireCaughtUp();
        return directory.reading(
                accountId, transactions, found -> work.apply(found.flatMap(account -> open(caller, account))));
    }

    /** Does the work in one transaction, under the lock of the account that the call names. */
    public <T> T write(Call call, Function<Access, T> work) {
        return write(call.caller(), call.arguments().accountId(), work).orElseThrow(Accounts::notFound);
    }

    /** Empty if the account does not open. One who has no access never takes its lock. */
    public <T> Optional<T> write(Id caller, Id accountId, Function<Access, T> work) {
        requireCaughtUp();
        return caller.equals(accountId) || open(caller, accountId).isPresent()
                ? transactions.write(accountId, () -> open(caller, accountId).map(work))
                : Optional.empty();
    }

    public static MethodError notFound() {
        return MethodError.Type.ACCOUNT_NOT_FOUND.because("You have no account with this id");
    }
}
