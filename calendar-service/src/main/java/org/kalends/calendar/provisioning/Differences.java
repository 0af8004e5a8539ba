package org.kalends.calendar.provisioning;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** What changed in a principal, in the words of the admin API, for the audit log. */
final class Differences {
    private static final Set<String> SETS = Set.of("aliases", "members", "delegates");

    private Differences() {}

    static ObjectNode between(@Nullable Principal before, Principal after) {
        ObjectNode old = before == null ? Json.object() : Principals.toJson(before);
        ObjectNode details = Json.object();
        Principals.toJson(after).forEachEntry((name, value) -> {
            JsonNode was = old.has(name) ? old.path(name) : NullNode.getInstance();
            if (SETS.contains(name)) {
                List<JsonNode> added = without(value.values(), was.values());
                List<JsonNode> removed = without(was.values(), value.values());
                if (!added.isEmpty() || !removed.isEmpty()) {
                    details.putObject(name).putPOJO("added", added).putPOJO("removed", removed);
                }
            } else if (!was.equals(value)) {
                details.putObject(name).set("from", was).set("to", value);
            }
        });
        return details;
    }

    static List<Id> inOnlyOne(List<Id> a, List<Id> b) {
        return Stream.concat(without(a, b).stream(), without(b, a).stream()).toList();
    }

    private static <T> List<T> without(Collection<T> all, Collection<T> others) {
        Set<T> leftOut = new HashSet<>(others);
        return all.stream().filter(each -> !leftOut.contains(each)).toList();
    }
}
