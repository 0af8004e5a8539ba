package org.kalends.calendar.credential;

import java.security.SecureRandom;
import java.time.Clock;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.directory.Revocations;
import org.kalends.json.Id;
import org.kalends.kit.Digests;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Secrets that we make, one for each client. They are too long to guess, so a fast hash is enough to store them. */
@Component
public final class AppPasswords {
    /** Lets secret scanners, and people, recognise one. */
    private static final String PREFIX = "kalends_";

    private static final int RANDOM_OCTETS = 32;

    private final SecureRandom random = new SecureRandom();
    private final AppPasswordRepository repository;
    private final Revocations revocations;
    private final Clock clock;

    /** An option that is null follows the server's default. */
    public record Options(
            String name,
            @Nullable Boolean lenient,
            @Nullable String jscalendarVersion) {}

    AppPasswords(AppPasswordRepository repository, Revocations revocations, Clock clock) {
        this.revocations = revocations;
        this.repository = repository;
        this.clock = clock;
    }

    /** The new app password with its {@code secret}, which cannot be had again. */
    public ObjectNode create(Id principalId, Options options) {
        byte[] octets = new byte[RANDOM_OCTETS];
        random.nextBytes(octets);
        String secret = PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(octets);
        return repository
                .saveAndFlush(new AppPasswordRow(principalId, options, secret, clock.instant()))
                .toJson()
                .put("secret", secret);
    }

    /** Oldest first. */
    public List<ObjectNode> list(Id principalId) {
        return repository.findByPrincipalIdOrderByCreatedAt(principalId.value()).stream()
                .map(AppPasswordRow::toJson)
                .toList();
    }

    /** Says whether the principal had it. */
    public boolean revoke(Id principalId, Id id) {
        boolean found = repository.deleteByPrincipalIdAndId(principalId.value(), id.value()) > 0;
        repository.flush();
        if (found) {
            revocations.one(principalId, id);
        }
        return found;
    }

    Optional<Credential> verify(String secret) {
        return repository.findBySha256(Digests.sha256(secret)).map(AppPasswordRow::credential);
    }

    Optional<Credential> find(Id id) {
        return repository.findById(id.value()).map(AppPasswordRow::credential);
    }
}
