package org.kalends.calendar.collection;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.calendar.account.Edit;
import org.kalends.calendar.account.Grants;
import org.kalends.calendar.account.Revision;
import org.kalends.calendar.audit.Actor;
import org.kalends.contracts.directory.Rights;
import org.kalends.json.Id;
import org.kalends.kit.store.SqlArrays;
import org.springframework.stereotype.Component;

/** Takes a principal that is being deleted out of other people's collections, and them out of its own. */
@Component
public final class Departures {
    private final CollectionRepository repository;
    private final CollectionEngine engine;
    private final Grants grants;
    private final ShareeSettings settings;
    private final RightsChanges rightsChanges;

    Departures(
            CollectionRepository repository,
            CollectionEngine engine,
            Grants grants,
            ShareeSettings settings,
            RightsChanges rightsChanges) {
        this.repository = repository;
        this.engine = engine;
        this.grants = grants;
        this.settings = settings;
        this.rightsChanges = rightsChanges;
    }

    /** The accounts whose locks {@link #remove} needs, besides the principal's own. */
    public Set<Id> accountsNaming(Id principalId) {
        Set<Id> collectionIds = new HashSet<>(grants.naming(Set.of(principalId)));
        collectionIds.addAll(settings.collectionsOf(principalId).keySet());
        return repository.findAccountIds(SqlArrays.of(collectionIds)).stream()
                .map(Id::new)
                .collect(Collectors.toSet());
    }

    public void remove(Id principalId, Actor actor) {
        settings.collectionsOf(principalId)
                .forEach((collectionId, accountId) -> settings.bury(accountId, collectionId, principalId));
        List<CollectionRow> naming = repository.findAmong(SqlArrays.of(grants.naming(Set.of(principalId))));
        List<CollectionRow> own = repository.findByAccountIdOrderByPosition(principalId.value());
        for (CollectionKind kind : CollectionKind.values()) {
            naming.stream()
                    .filter(row -> row.kind() == kind)
                    .collect(Collectors.groupingBy(CollectionRow::accountId))
                    .forEach((accountId, rows) -> unshare(engine.edit(kind, accountId, actor), rows, principalId));
            rightsChanges.collectionsChanged(
                    kind,
                    principalId,
                    own.stream()
                            .filter(row -> row.kind() == kind)
                            .map(row -> new Revision(row.id(), row.toJson(), null))
                            .toList(),
                    actor);
        }
    }

    private static <T extends CollectionRow> void unshare(Edit<T> edit, List<CollectionRow> rows, Id principalId) {
        for (CollectionRow named : rows) {
            T row = edit.find(named.id()).orElseThrow();
            Map<Id, Rights> shareWith = row.grants();
            shareWith.remove(principalId);
            edit.change(
                    row,
                    () -> row.set(row.toJson()
                            .set(ShareWith.PROPERTY, row.kind().shareWith().toJson(shareWith))));
        }
        edit.finish(Optional.empty());
    }
}
