package org.kalends.calendar.credential;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import org.kalends.calendar.directory.Revocations;
import org.kalends.json.Id;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.DelegatingPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;

/** Principals' own passwords. Hashing is slow by design, so it is done outside any transaction. */
@Component
public final class Passwords {
    /** bcrypt ignores whatever follows. */
    public static final int MAX_OCTETS = 72;

    private final PasswordRepository repository;
    private final Revocations revocations;
    private final PasswordEncoder encoder;

    /** Checked in place of a missing hash, so that the time taken does not tell who has an account. */
    private final Hash decoy;

    /** A password as it is stored. */
    public record Hash(String encoded) {
        @Override
        public String toString() {
            return "Hash";
        }
    }

    Passwords(PasswordRepository repository, Revocations revocations, PasswordSettings settings) {
        this.repository = repository;
        this.revocations = revocations;
        encoder = new DelegatingPasswordEncoder(
                "bcrypt", Map.of("bcrypt", new BCryptPasswordEncoder(settings.hashCost())));
        decoy = hash(Id.random('k').value());
    }

    public static boolean isUsable(String password) {
        return !password.isEmpty() && password.indexOf(0) < 0 && password.getBytes(UTF_8).length <= MAX_OCTETS;
    }

    public Hash hash(String password) {
        return new Hash(requireNonNull(encoder.encode(password)));
    }

    /** Replaces the password, or with none removes it. Sign-ins with the old one are not renewed. */
    public void set(Id principalId, Optional<Hash> hash) {
        repository.findByPrincipalId(principalId.value()).ifPresent(old -> {
            repository.delete(old);
            revocations.one(principalId, old.id());
        });
        repository.flush();
        hash.ifPresent(value -> repository.saveAndFlush(new PasswordRow(principalId, value.encoded())));
    }

    Optional<Credential> verify(Optional<Id> principalId, String password) {
        Optional<PasswordRow> stored = principalId.flatMap(id -> repository.findByPrincipalId(id.value()));
        boolean matches = isUsable(password)
                && encoder.matches(password, stored.map(PasswordRow::hash).orElse(decoy.encoded()));
        return stored.filter(unused -> matches).map(Passwords::credential);
    }

    Optional<Credential> find(Id id) {
        return repository.findById(id.value()).map(Passwords::credential);
    }

    private static Credential credential(PasswordRow row) {
        return new Credential(row.id(), row.principalId(), null, null);
    }
}
