package org.kalends.event.directory;

import java.util.Set;
import org.kalends.contracts.operations.AccountIds;
import org.kalends.json.Id;
import org.kalends.kit.messaging.DeletedAccounts;
import org.kalends.kit.store.SqlArrays;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Tells every store whose dead letters to erase. An account that is merely missing from the copy is not deleted. */
@RestController
final class DeletedAccountsEndpoint implements DeletedAccounts {
    private final JdbcClient jdbc;

    DeletedAccountsEndpoint(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @PostMapping(AccountIds.DELETED_PATH)
    AccountIds deleted(@RequestBody AccountIds asked) {
        return new AccountIds(among(asked.ids()));
    }

    @Override
    public Set<Id> among(Set<Id> accountIds) {
        return jdbc.sql(
                        "select id from directory_record where account_id = any(?) and id = account_id and entity is null")
                .param(SqlArrays.of(accountIds))
                .query((row, n) -> new Id(row.getString(1)))
                .set();
    }
}
