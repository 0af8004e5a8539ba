package org.kalends.calendar.principal;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.store.Row;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.contracts.directory.DirectoryEntity.PrincipalType;
import org.kalends.contracts.directory.WorkingPeriod;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.SqlArrays;

@Entity
@Table(name = "principal")
class PrincipalRow extends Row {
    @Column(insertable = false, updatable = false)
    private long position;

    @Enumerated(EnumType.STRING)
    private PrincipalType type;

    private String name;
    private @Nullable String description;
    private @Nullable String email;
    private String[] aliases;
    private @Nullable String timeZone;
    private @Nullable String workingHours;
    private String[] members;
    private String[] delegates;
    private boolean disabled;

    protected PrincipalRow() {}

    PrincipalRow(Id id, Principal principal) {
        super(id);
        set(principal);
    }

    final void set(Principal principal) {
        type = principal.type();
        name = principal.name();
        email = principal.email();
        aliases = principal.aliases().toArray(String[]::new);
        timeZone = principal.timeZone();
        description = principal.description();
        workingHours = principal.workingHours() == null ? null : Json.text(principal.workingHours());
        members = SqlArrays.of(principal.members());
        delegates = SqlArrays.of(principal.delegates());
        disabled = principal.disabled();
    }

    Principal principal() {
        List<WorkingPeriod> periods =
                workingHours == null ? null : List.of(Json.MAPPER.readValue(workingHours, WorkingPeriod[].class));
        return new Principal(
                type,
                name,
                description,
                email,
                List.of(aliases),
                timeZone,
                periods,
                ids(members),
                ids(delegates),
                disabled);
    }

    private static List<Id> ids(String[] values) {
        return Arrays.stream(values).map(Id::new).toList();
    }
}
