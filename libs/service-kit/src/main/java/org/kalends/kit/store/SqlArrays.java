package org.kalends.kit.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.json.Id;

/** Converts between ids and PostgreSQL's {@code text[]}. */
public final class SqlArrays {
    private SqlArrays() {}

    public static String[] of(Collection<Id> ids) {
        return ids.stream().map(Id::value).toArray(String[]::new);
    }

    public static Set<Id> ids(ResultSet row, String column) throws SQLException {
        return Arrays.stream((String[]) row.getArray(column).getArray())
                .map(Id::new)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
