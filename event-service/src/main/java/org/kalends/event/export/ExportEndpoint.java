package org.kalends.event.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.calls.Export;
import org.kalends.event.account.Access;
import org.kalends.event.account.Accounts;
import org.kalends.event.account.Terms;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.kit.metrics.LimitRefusals;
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

    private final Transactions transactions;
    private final Accounts accounts;
    private final Exporter exporter;
    private final Turns turns;

    ExportEndpoint(
            Transactions transactions,
            Accounts accounts,
            Exporter exporter,
            ExportLimits limits,
            LimitRefusals refusals) {
        this.transactions = transactions;
        this.accounts = accounts;
        this.exporter = exporter;
        this.turns = new Turns(limits, "exports", refusals);
    }

    @GetMapping(Export.PATH)
    void export(
            @PathVariable Id caller,
            @PathVariable Id accountId,
            @PathVariable Export.Format format,
            @RequestParam(required = false) @Nullable Id calendarId,
            @RequestParam(required = false) @Nullable Id taskListId,
            HttpServletResponse response)
            throws IOException, InterruptedException {
        try (ExportFile file = exporter.newFile()) {
            Selection selection = turns.take(
                    caller,
                    () -> transactions.read(() -> {
                        Selection chosen = select(caller, accountId, calendarId, taskListId);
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

    private Selection select(Id caller, Id accountId, @Nullable Id calendarId, @Nullable Id taskListId) {
        Map<EntryKind, Id> chosen = new EnumMap<>(EntryKind.class);
        Optional.ofNullable(calendarId).ifPresent(id -> chosen.put(EntryKind.EVENT, id));
        Optional.ofNullable(taskListId).ifPresent(id -> chosen.put(EntryKind.TASK, id));
        Optional<Access> access = accounts.open(caller, accountId);
        chosen.forEach((kind, id) -> {
            if (access.filter(found -> found.as(kind).readableCalendars().contains(id))
                    .isEmpty()) {
                throw new ResponseStatusException(
                        HttpStatus.NOT_FOUND, Terms.of(kind).say("You have no calendar with this id in this account"));
            }
        });
        return new Selection(
                access.orElseThrow(
                        () -> new ResponseStatusException(HttpStatus.NOT_FOUND, "You have no account with this id")),
                chosen,
                false);
    }
}
