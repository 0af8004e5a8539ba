package org.kalends.kit.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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

    /** One value of each item, for {@code unnest}. */
    public static <T> @Nullable String[] column(List<? extends T> items, Function<T, @Nullable String> value) {
        @Nullable String[] column = new String[items.size()];
        Arrays.setAll(column, i -> value.apply(items.get(i)));
        return column;
    }

    /** For {@code string_to_array(…, ',')}, as the arrays within an array cannot differ in length. */
    public static String joined(Collection<Id> ids) {
        return ids.stream().map(Id::value).collect(Collectors.joining(","));
    }

    /** What {@code array_to_string(…, ',')} gives for at least one id. The driver reads it far sooner than an array. */
    public static Set<Id> split(String joined) {
        Set<Id> ids = new LinkedHashSet<>();
        for (String id : joined.split(",", -1)) {
            ids.add(new Id(id));
        }
        return ids;
    }
}
