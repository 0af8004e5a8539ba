package org.kalends.calendar.credential;

import java.util.List;
import java.util.Optional;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.audit.AuditLog;
import org.kalends.calendar.directory.HandOvers;
import org.kalends.calendar.directory.Revocations;
import org.kalends.calendar.principal.Addresses;
import org.kalends.calendar.principal.Principals;
import org.kalends.calendar.principal.Profile;
import org.kalends.calendar.provisioning.PrincipalChanges;
import org.kalends.contracts.calls.SignIn;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.contracts.directory.DirectoryEntity.PrincipalType;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Digests;
import org.kalends.kit.store.Transactions;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Which person each subject of an OpenID Connect provider is. The email decides only the first time, because a provider
 * may give an address to someone else, and never a subject.
 */
@Component
public final class OidcSubjects {
    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final Principals principals;
    private final Addresses addresses;
    private final PrincipalChanges changes;
    private final HandOvers handOvers;
    private final Revocations revocations;
    private final AuditLog audit;

    OidcSubjects(
            JdbcClient jdbc,
            Transactions transactions,
            Principals principals,
            Addresses addresses,
            PrincipalChanges changes,
            HandOvers handOvers,
            Revocations revocations,
            AuditLog audit) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.principals = principals;
        this.addresses = addresses;
        this.changes = changes;
        this.handOvers = handOvers;
        this.revocations = revocations;
        this.audit = audit;
    }

    /** Outside any transaction. */
    Optional<Credential> verify(SignIn.Claims claims) {
        Optional<Credential> credential = where("sha256", digest(claims))
                .or(() -> transactions.write(
                        Principals.LOCK, () -> where("sha256", digest(claims)).or(() -> bind(claims))));
        if (claims.provision()) {
            // Also for a token that did not make the account: it may have come just after the one that did.
            credential.ifPresent(found -> handOvers.complete(found.principalId()));
        }
        return credential;
    }

    Optional<Credential> find(Id id) {
        return where("id", id.value());
    }

    /** Under the principal's lock. Lets the next token with its email be bound, and says whether one had been. */
    public boolean unbind(Id principalId, Actor actor) {
        List<Id> unbound = jdbc.sql("delete from oidc_subject where principal_id = ? returning id")
                .param(principalId.value())
                .query((row, n) -> new Id(row.getString(1)))
                .list();
        unbound.forEach(id -> revocations.one(principalId, id));
        boolean wasBound = !unbound.isEmpty();
        if (wasBound) {
            audit.record(actor, AuditLog.Action.OIDC_SUBJECT_UNBOUND, principalId, Json.object());
        }
        return wasBound;
    }

    private Optional<Credential> bind(SignIn.Claims claims) {
        Optional<Id> owner = addresses.owner(claims.email());
        if (owner.isPresent()) {
            return owner.filter(id -> isFree(id, claims)).map(id -> changes.locked(id, () -> save(id, claims)));
        }
        if (!claims.provision() || !Addresses.isEmail(claims.email()) || wasDeleted(claims)) {
            return Optional.empty();
        }
        Id id = Id.random('p');
        return Optional.of(changes.locked(id, () -> {
            changes.add(id, newcomer(claims), Actor.user(id));
            return save(id, claims);
        }));
    }

    private boolean isFree(Id id, SignIn.Claims claims) {
        Principal principal = principals.find(id).orElseThrow();
        return principal.type() == PrincipalType.INDIVIDUAL
                && !principal.disabled()
                && principal.email() != null
                && foldAscii(principal.email()).equals(foldAscii(claims.email()))
                && !jdbc.sql("select exists (select from oidc_subject where principal_id = ? and issuer = ?)")
                        .params(id.value(), claims.issuer())
                        .query(Boolean.class)
                        .single();
    }

    /** Unicode's folding would take the Kelvin sign for a k, in an address that the provider holds to be another. */
    private static String foldAscii(String email) {
        StringBuilder folded = new StringBuilder();
        email.chars().forEach(c -> folded.append((char) (c < 128 ? Character.toLowerCase(c) : c)));
        return folded.toString();
    }

    /** Otherwise a deleted person's next request would provision them again. */
    private boolean wasDeleted(SignIn.Claims claims) {
        return jdbc.sql("select exists (select from oidc_subject where sha256 = ?)")
                .param(digest(claims))
                .query(Boolean.class)
                .single();
    }

    private static Principal newcomer(SignIn.Claims claims) {
        String name = Profile.isName(claims.name()) ? claims.name() : claims.email();
        return new Principal(
                PrincipalType.INDIVIDUAL,
                name,
                null,
                claims.email(),
                List.of(),
                null,
                null,
                List.of(),
                List.of(),
                false);
    }

    private Credential save(Id principalId, SignIn.Claims claims) {
        Id id = Id.random('k');
        jdbc.sql("""
                insert into oidc_subject values (?, ?, ?, ?)
                on conflict (sha256) do update set id = excluded.id, principal_id = excluded.principal_id""")
                .params(id.value(), digest(claims), claims.issuer(), principalId.value())
                .update();
        audit.record(
                Actor.user(principalId),
                AuditLog.Action.OIDC_SUBJECT_BOUND,
                principalId,
                Json.object().put("issuer", claims.issuer()).put("subject", claims.subject()));
        return new Credential(id, principalId, null, null);
    }

    private Optional<Credential> where(String column, Object value) {
        return jdbc.sql("select id, principal_id from oidc_subject where principal_id is not null and " + column
                        + " = ?")
                .param(value)
                .query((row, n) -> new Credential(new Id(row.getString(1)), new Id(row.getString(2)), null, null))
                .optional();
    }

    private static byte[] digest(SignIn.Claims claims) {
        return Digests.sha256(Json.text(List.of(claims.issuer(), claims.subject())));
    }
}
