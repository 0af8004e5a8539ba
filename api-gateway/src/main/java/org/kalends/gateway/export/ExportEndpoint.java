package org.kalends.gateway.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import org.kalends.contracts.calls.Export;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.blob.Attachment;
import org.kalends.gateway.blob.Downloads;
import org.kalends.gateway.blob.PathIds;
import org.kalends.gateway.edge.Routes;
import org.kalends.gateway.problem.Refusal;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriUtils;

@RestController
final class ExportEndpoint {
    private static final String CALENDAR_ID = "calendarId";
    private static final String TASK_LIST_ID = "taskListId";
    private static final String FORMAT = "format";

    private final Downloads downloads;

    ExportEndpoint(Downloads downloads) {
        this.downloads = downloads;
    }

    @GetMapping(Routes.EXPORT)
    void export(
            @AuthenticationPrincipal SignIn user,
            @PathVariable String accountId,
            @RequestParam MultiValueMap<String, String> query,
            HttpServletResponse response)
            throws IOException {
        // Ignoring a misspelt calendarId would hand out every calendar.
        if (!Set.of(CALENDAR_ID, TASK_LIST_ID, FORMAT).containsAll(query.keySet())
                || query.values().stream().anyMatch(values -> values.size() > 1)) {
            throw new Refusal(
                    HttpStatus.BAD_REQUEST,
                    "The only parameters are calendarId, taskListId and format, each at most once");
        }
        Export.Format format = Export.Format.named(
                        Objects.requireNonNullElse(query.getFirst(FORMAT), Export.Format.ICS.publicName()))
                .orElseThrow(() -> new Refusal(HttpStatus.BAD_REQUEST, "The format must be ics or jscalendar"));
        String calendarId = query.getFirst(CALENDAR_ID);
        String taskListId = query.getFirst(TASK_LIST_ID);
        String target = Export.target(
                user.principalId(),
                PathIds.parse("accountId", accountId),
                calendarId == null ? null : PathIds.parse(CALENDAR_ID, calendarId),
                taskListId == null ? null : PathIds.parse(TASK_LIST_ID, taskListId),
                format);
        downloads.send(
                user.principalId(),
                new Downloads.Source(target, Export.PATIENCE, "no-store", headers -> attachment(headers, format)),
                response);
    }

    private static Attachment attachment(HttpHeaders headers, Export.Format format) {
        String name =
                UriUtils.decode(Objects.requireNonNullElse(headers.getFirst(Export.NAME_HEADER), "calendars"), UTF_8);
        return new Attachment(name.replaceAll("[\\p{Cc}/\\\\]|^\\.", "_") + format.extension(), format.mediaType());
    }
}
