package org.kalends.calendar.directory;

import org.kalends.contracts.directory.DirectoryRecord;
import org.kalends.contracts.messages.SnapshotPage;
import org.kalends.json.Id;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Lets another service build or repair its copy of the directory. */
@RestController
final class SnapshotEndpoint {
    private final Directory directory;

    SnapshotEndpoint(Directory directory) {
        this.directory = directory;
    }

    @GetMapping(DirectoryRecord.SNAPSHOT_PATH)
    SnapshotPage<DirectoryRecord> page(
            @RequestParam(defaultValue = "") String after, @RequestParam(defaultValue = "false") boolean pending) {
        return directory.snapshot(after, pending);
    }

    @GetMapping(DirectoryRecord.BY_ACCOUNT_PATH)
    SnapshotPage<DirectoryRecord> byAccount(
            @RequestParam(defaultValue = "") String after, @RequestParam(defaultValue = "") String account) {
        return directory.byAccount(account.isEmpty() ? null : new Id(account), after);
    }
}
