package org.kalends.kit.store;

import java.nio.ByteBuffer;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.contracts.DataType;
import org.kalends.json.Id;
import org.kalends.kit.Digests;

/**
 * How one principal sees one data type in an account.
 *
 * @param scopes they see a record whose audience holds any of these ids: their own, and those of calendars shared with them
 * @param viewFacts whatever else changes how unchanged records look to them. When these or the scopes change, their old
 *     states stop working, so a later release may add a fact only for users to whom it newly applies.
 */
public record Viewer(Id principalId, Set<Id> scopes, Set<String> viewFacts) {
    public static Viewer owner(Id accountId, Set<String> viewFacts) {
        return new Viewer(accountId, Set.of(accountId), viewFacts);
    }

    /** 40 bits. The account, type and principal go in too, so that a state used in the wrong place is refused. */
    public long view(Id accountId, DataType type) {
        String facts = Stream.concat(scopes.stream().map(scope -> "scope " + scope), viewFacts.stream())
                .sorted()
                .collect(Collectors.joining("\n"));
        byte[] digest =
                Digests.sha256(String.join("\n", accountId.value(), type.typeName(), principalId.value(), facts));
        return ByteBuffer.wrap(digest).getLong() >>> 24;
    }
}
