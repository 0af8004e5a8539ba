package org.kalends.calendar.account;

import java.util.Set;
import org.kalends.contracts.DataType;

/**
 * A JMAP data type that this service stores.
 *
 * @param properties all that /get returns
 * @param serverSet those of them that a client cannot change
 * @param maxInAccount how many a user may have
 */
public record RecordType<T extends AccountRecord>(
        DataType dataType,
        AccountRepository<T> repository,
        Set<String> properties,
        Set<String> serverSet,
        int maxInAccount) {}
