package org.kalends.calendar.account;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.contracts.DataType;
import org.kalends.jmap.Capability;
import org.kalends.jmap.ServiceLimit;
import org.kalends.json.Violation;

/**
 * A JMAP data type that this service stores.
 *
 * @param properties all that /get returns
 * @param serverSet those of them that a client cannot change
 * @param hasDefault whether an account has exactly one default record, as long as it has any
 * @param maxInAccount how many a user may have
 */
public record RecordType<T extends AccountRecord>(
        DataType dataType,
        Capability capability,
        AccountRepository<T> repository,
        RecordViews views,
        Set<String> properties,
        Set<String> serverSet,
        boolean hasDefault,
        int maxInAccount) {
    /** Whether a client sees which record is the default, and can choose it. */
    boolean showsDefault() {
        return properties.contains("isDefault");
    }

    /** The limit whose value is {@link #maxInAccount}. */
    ServiceLimit quota() {
        return switch (dataType) {
            case CALENDAR -> ServiceLimit.MAX_CALENDARS_IN_ACCOUNT;
            case TASK_LIST -> ServiceLimit.MAX_TASK_LISTS_IN_ACCOUNT;
            default -> ServiceLimit.MAX_IDENTITIES_IN_ACCOUNT;
        };
    }

    /** A list to add to, with a violation for each of the names that is not a property. */
    public List<Violation> unknown(Stream<String> names) {
        return names.filter(name -> !properties.contains(name))
                .map(name -> Violation.of(name, "is not a property of " + dataType.typeName()))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
