package org.kalends.event.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.calls.Export;
import org.kalends.event.account.Access;
import org.kalends.event.account.Accounts;
import org.kalends.json.Id;
import org.kalends.kit.store.Transactions;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.util.UriUtils;

/**
 * Export, for the gateway. The file is complete before its first octet is sent, so a slow reader holds no database
 * connection, and the answer's length tells a file that was cut short from a whole one.
 */
@RestController
@EnableConfigurationProperties(ExportLimits.class)
final class ExportEndpoint {
    private static final long QUEUE_SECONDS = 30;

    private final Transactions transactions;
    private final Accounts accounts;
    private final Exporter exporter;
    private final ExportLimits limits;
    private final Semaphore makers;
    private final AtomicLong octetsOnDisk = new AtomicLong();

    ExportEndpoint(Transactions transactions, Accounts accounts, Exporter exporter, ExportLimits limits) {
        this.transactions = transactions;
        this.accounts = accounts;
        this.exporter = exporter;
        this.limits = limits;
        this.makers = new Semaphore(limits.maxConcurrentExport(), true);
    }

    @GetMapping(Export.PATH)
    void export(
            @PathVariable Id caller,
            @PathVariable Id accountId,
            @PathVariable Export.Format format,
            @RequestParam(required = false) @Nullable Id calendarId,
            HttpServletResponse response)
            throws IOException, InterruptedException {
        try (ExportFile file = new ExportFile(octetsOnDisk, limits.maxSizeExports())) {
            Selection selection = inTurn(() -> transactions.read(() -> {
                Selection chosen = select(caller, accountId, calendarId);
                exporter.write(chosen, format, file);
                return chosen;
            }));
            selection
                    .calendar()
                    .map(Access.Calendar::name)
                    .ifPresent(name -> response.setHeader(Export.NAME_HEADER, UriUtils.encode(name, UTF_8)));
            response.setContentType(MediaType.APPLICATION_OCTET_STREAM_VALUE);
            response.setContentLengthLong(file.size());
            file.sendTo(response.getOutputStream());
        }
    }

    private Selection inTurn(Supplier<Selection> work) throws InterruptedException {
        if (!makers.tryAcquire(QUEUE_SECONDS, TimeUnit.SECONDS)) {
            throw new ResponseStatusException(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "maxConcurrentExport allows " + limits.maxConcurrentExport() + " exports at once; try again later");
        }
        try {
            return work.get();
        } finally {
            makers.release();
        }
    }

    private Selection select(Id caller, Id accountId, @Nullable Id calendarId) {
        return accounts.open(caller, accountId)
                .filter(access ->
                        calendarId == null || access.readableCalendars().contains(calendarId))
                .map(access -> new Selection(access, calendarId))
                .orElseThrow(() -> new ResponseStatusException(
                        HttpStatus.NOT_FOUND,
                        calendarId == null
                                ? "You have no account with this id"
                                : "You have no calendar with this id in this account"));
    }
}
