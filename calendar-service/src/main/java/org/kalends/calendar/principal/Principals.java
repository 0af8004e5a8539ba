package org.kalends.calendar.principal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.calendar.directory.Directory;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.SqlArrays;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The stored principals. Whoever changes one holds {@link #LOCK} and then the lock of its account. */
@Component
public final class Principals {
    /** Locked like an account, it makes changes to principals take turns, as rules such as "no cycles" span them. */
    public static final Id LOCK = new Id("directory");

    private final PrincipalRepository repository;
    private final Addresses addresses;
    private final Directory directory;

    Principals(PrincipalRepository repository, Addresses addresses, Directory directory) {
        this.repository = repository;
        this.addresses = addresses;
        this.directory = directory;
    }

    public Optional<Principal> find(Id id) {
        return repository.findById(id.value()).map(PrincipalRow::principal);
    }

    /** Those of them that exist. */
    public Map<Id, Principal> find(Collection<Id> ids) {
        return byId(repository.findAmong(SqlArrays.of(ids)));
    }

    /** Those of the principals that exist and are not being deleted. They stay until the transaction ends. */
    public Set<Id> pin(Collection<Id> ids) {
        return ids.isEmpty()
                ? Set.of()
                : repository.pin(SqlArrays.of(ids)).stream().map(Id::new).collect(Collectors.toSet());
    }

    /** Oldest first. */
    public Map<Id, Principal> all() {
        return byId(repository.findByOrderByPosition());
    }

    /** Oldest first. */
    public List<Id> ids(int limit) {
        return repository.findIds(Limit.of(limit)).stream().map(Id::new).toList();
    }

    /** The principal in the words of the admin API. */
    public static ObjectNode toJson(Principal principal) {
        return Json.MAPPER
                .<ObjectNode>valueToTree(principal)
                .without("@type")
                .setAll(Profile.of(principal).toJson());
    }

    /** Waits for whoever has pinned the principal, and keeps others from doing so, as it is about to be deleted. */
    public void doom(Id id) {
        repository.lockForDelete(id.value());
    }

    /** The principals that have this one as a member or a delegate. */
    public Map<Id, Principal> naming(Id id) {
        return byId(repository.findNaming(id.value()));
    }

    /** The principal, and every group that it is in, directly or not. */
    public Set<Id> selfAndGroupsAbove(Id id) {
        return repository.findSelfAndGroupsAbove(id.value()).stream()
                .map(Id::new)
                .collect(Collectors.toSet());
    }

    /** Those of the ids that no principal has. */
    public List<Id> unknown(List<Id> ids) {
        Set<String> existing = ids.isEmpty() ? Set.of() : repository.findExisting(SqlArrays.of(ids));
        return ids.stream().filter(id -> !existing.contains(id.value())).toList();
    }

    public void save(Id id, Principal principal) {
        repository
                .findById(id.value())
                .ifPresentOrElse(row -> row.set(principal), () -> repository.save(new PrincipalRow(id, principal)));
        repository.flush();
        addresses.assign(id, principal);
        directory.publish(id, id, principal);
    }

    /** The database deletes the account's other rows with it. */
    public void delete(Id id) {
        repository.deleteById(id.value());
        repository.flush();
        directory.buryAccount(id);
    }

    private static Map<Id, Principal> byId(List<PrincipalRow> rows) {
        Map<Id, Principal> principals = new LinkedHashMap<>();
        rows.forEach(row -> principals.put(row.id(), row.principal()));
        return principals;
    }
}
