package org.kalends.event.feed;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import org.kalends.contracts.DataType;
import org.kalends.contracts.calls.FeedRequest;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.account.Accounts;
import org.kalends.event.export.ExportFile;
import org.kalends.event.export.FeedFiles;
import org.kalends.event.export.FeedFiles.Edition;
import org.kalends.jmap.sync.State;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Digests;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.Transactions;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/**
 * Serves feeds, for the gateway. The ETag is a digest of the file, so it moves only with what the file shows. It is
 * remembered while the calendar stays as it is, so that a 304 or a HEAD reads no event.
 */
@RestController
final class FeedEndpoint {
    private final Transactions transactions;
    private final Accounts accounts;
    private final ChangeLog changeLog;
    private final FeedStore store;
    private final FeedFiles files;
    private final Cache<Version, Edition> editions =
            Caffeine.newBuilder().maximumSize(20_000).build();

    /** All that a file's content depends on. */
    private record Version(Id calendarId, String calendarDigest, State events) {}

    private record Opened(Account account, Version version) {}

    FeedEndpoint(Transactions transactions, Accounts accounts, ChangeLog changeLog, FeedStore store, FeedFiles files) {
        this.transactions = transactions;
        this.accounts = accounts;
        this.changeLog = changeLog;
        this.store = store;
        this.files = files;
    }

    @PostMapping(FeedRequest.PATH)
    void serve(@RequestBody FeedRequest request, HttpServletResponse response)
            throws IOException, InterruptedException {
        Edition known =
                editions.getIfPresent(transactions.read(() -> open(request)).version());
        if (known != null && !needsFile(request, known)) {
            describe(request, known, response);
            return;
        }
        try (ExportFile file = files.newFile()) {
            Edition edition =
                    files.inTurn(request.accountId(), () -> transactions.read(() -> write(open(request), file)));
            describe(request, edition, response);
            if (needsFile(request, edition)) {
                response.setContentLengthLong(edition.size());
                file.sendTo(response.getOutputStream());
            }
        }
    }

    /** The creator's rights are checked on every request, so that a link never outlasts them. */
    private Opened open(FeedRequest request) {
        accounts.requireCaughtUp();
        return store.withSecret(request.accountId(), request.secret())
                .flatMap(feed -> accounts.open(feed.createdBy(), feed.accountId())
                        .filter(creator -> Feed.mayPublish(creator, feed.calendarId()))
                        .map(creator -> new Opened(creator.account(), version(creator.account(), feed.calendarId()))))
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    }

    private Version version(Account account, Id calendarId) {
        Access reader = Access.ofReader(account, calendarId);
        Access.Calendar calendar = reader.calendar(calendarId).orElseThrow();
        String shown = Json.text(Arrays.asList(calendar.name(), calendar.description(), calendar.color()));
        return new Version(
                calendarId,
                HexFormat.of().formatHex(Digests.sha256(shown)),
                changeLog
                        .history(account.id(), DataType.CALENDAR_EVENT, reader.viewer())
                        .state());
    }

    private Edition write(Opened feed, ExportFile file) {
        Edition edition = files.write(feed.account(), feed.version().calendarId(), file);
        editions.put(feed.version(), edition);
        return edition;
    }

    private static boolean needsFile(FeedRequest request, Edition edition) {
        return request.wantsBody() && !request.knows(edition.tag());
    }

    private static void describe(FeedRequest request, Edition edition, HttpServletResponse response) {
        response.setHeader(HttpHeaders.ETAG, '"' + edition.tag() + '"');
        response.setHeader(FeedRequest.LENGTH_HEADER, Long.toString(edition.size()));
        if (request.knows(edition.tag())) {
            response.setStatus(HttpStatus.NOT_MODIFIED.value());
        } else if (!request.wantsBody()) {
            response.setStatus(HttpStatus.NO_CONTENT.value());
        }
    }
}
