package org.kalends.calendar.account;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.NoRepositoryBean;

/** The queries that every type of {@link AccountRecord} needs. */
@NoRepositoryBean
public interface AccountRepository<T extends AccountRecord> extends JpaRepository<T, String> {
    /** Oldest first. */
    @Query("select r.id from #{#entityName} r where r.accountId = :accountId order by r.position")
    List<String> findIds(String accountId, Limit limit);

    @Query("select r from #{#entityName} r where r.accountId = :accountId and r.isDefault")
    Optional<T> findDefault(String accountId);

    List<T> findByAccountIdAndIdIn(String accountId, Collection<String> ids);

    List<T> findByAccountIdOrderByPosition(String accountId);

    long countByAccountId(String accountId);
}
