package org.kalends.calendar.credential;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.store.Row;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Digests;
import tools.jackson.databind.node.ObjectNode;

@Entity
@Table(name = "app_password")
class AppPasswordRow extends Row {
    private String principalId;
    private String name;

    @SuppressWarnings("UnusedVariable") // Queries match it.
    private byte[] sha256;

    private @Nullable Boolean lenient;
    private @Nullable String jscalendarVersion;
    private Instant createdAt;

    protected AppPasswordRow() {}

    AppPasswordRow(Id principalId, AppPasswords.Options options, String secret, Instant createdAt) {
        super(Id.random('k'));
        this.principalId = principalId.value();
        this.name = options.name();
        this.sha256 = Digests.sha256(secret);
        this.lenient = options.lenient();
        this.jscalendarVersion = options.jscalendarVersion();
        this.createdAt = createdAt;
    }

    Credential credential() {
        return new Credential(id(), new Id(principalId), lenient, jscalendarVersion);
    }

    ObjectNode toJson() {
        return Json.object()
                .put("id", getId())
                .put("name", name)
                .put("lenient", lenient)
                .put("jscalendarVersion", jscalendarVersion)
                .put("created", createdAt.truncatedTo(ChronoUnit.SECONDS).toString());
    }
}
