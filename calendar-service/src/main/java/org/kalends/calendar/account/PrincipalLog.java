package org.kalends.calendar.account;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.calendar.store.SharedLogs;
import org.kalends.contracts.DataType;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.json.Id;
import org.kalends.kit.SharingSettings;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.Viewer;
import org.springframework.stereotype.Component;

/** The one history of Principal objects. An entry is for everyone, or for the users whose access to an account changed. */
@Component
public final class PrincipalLog {
    private static final Set<Id> EVERYONE = Set.of(SharedLogs.ID);

    private final ChangeLog changeLog;
    private final SharedLogs logs;
    private final StatePushes pushes;
    private final SharingSettings settings;

    PrincipalLog(ChangeLog changeLog, SharedLogs logs, StatePushes pushes, SharingSettings settings) {
        this.changeLog = changeLog;
        this.logs = logs;
        this.pushes = pushes;
        this.settings = settings;
    }

    /** As the user reads it in their own account. */
    public ChangeSource history(Id userId) {
        Set<String> facts = settings.freeBusyForEveryone() ? Set.of() : Set.of("free/busy by grant");
        Viewer viewer = new Viewer(userId, Set.of(SharedLogs.ID, userId), facts);
        return new ShownIn(userId, changeLog.history(SharedLogs.ID, DataType.PRINCIPAL, viewer));
    }

    public void added(Id id) {
        append(List.of(new ChangeLog.Entry(id, Set.of(), EVERYONE)), Set.of());
    }

    /** Only the principal itself is named as a recipient, or filling a directory would cost the square of its size. */
    public void changed(Id id) {
        append(List.of(new ChangeLog.Entry(id, EVERYONE, EVERYONE)), Set.of(id));
    }

    public void deleted(Id id) {
        append(List.of(new ChangeLog.Entry(id, EVERYONE, Set.of())), Set.of());
        changeLog.forgetScope(SharedLogs.ID, id);
    }

    /** Takes the users whose rights have changed, by the account that those are in. */
    public void accessChanged(Map<Id, Set<Id>> usersByAccount) {
        append(
                usersByAccount.entrySet().stream()
                        .map(each -> new ChangeLog.Entry(each.getKey(), each.getValue(), each.getValue()))
                        .toList(),
                usersByAccount.values().stream().flatMap(Set::stream).collect(Collectors.toSet()));
    }

    /** For a change that affects too many users to name. */
    public void accessChangedForMany(Set<Id> accountIds) {
        append(
                accountIds.stream()
                        .map(id -> new ChangeLog.Entry(id, EVERYONE, EVERYONE))
                        .toList(),
                Set.of());
    }

    private void append(List<ChangeLog.Entry> entries, Set<Id> recipients) {
        logs.run(() -> {
            changeLog.append(SharedLogs.ID, DataType.PRINCIPAL, entries, List.of());
            if (entries.stream()
                    .anyMatch(entry -> entry.audienceBefore().equals(EVERYONE)
                            || entry.audienceAfter().equals(EVERYONE))) {
                Viewer anyone = Viewer.owner(SharedLogs.ID, Set.of());
                pushes.sendToEveryone(DataType.PRINCIPAL, changeLog.history(SharedLogs.ID, DataType.PRINCIPAL, anyone));
            }
            recipients.forEach(userId -> pushes.send(DataType.PRINCIPAL, userId, history(userId)));
        });
    }
}
