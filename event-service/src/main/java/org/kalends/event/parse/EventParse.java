package org.kalends.event.parse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kalends.compat.Adapter;
import org.kalends.contracts.calls.StoredBlob;
import org.kalends.event.account.Access;
import org.kalends.event.account.Accounts;
import org.kalends.event.blob.BlobStore;
import org.kalends.event.view.Allowance;
import org.kalends.event.view.Projection;
import org.kalends.icalendar.ICalendarReader;
import org.kalends.icalendar.NotICalendarException;
import org.kalends.icalendar.ParsedCalendar;
import org.kalends.icalendar.ParsedEvent;
import org.kalends.icalendar.Problem;
import org.kalends.jmap.Capability;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.get.GetMethod;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Packed;
import org.kalends.json.Usage;
import org.kalends.kit.Limits;
import org.kalends.kit.serving.JmapMethods;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads uploaded iCalendar files as events, and stores nothing. */
@Component
final class EventParse implements JmapMethods {
    /** Why a file, or some of its events, could not be read. The draft's response has no place for that. */
    private static final String PROBLEMS = "kalends:problems";

    private final Accounts accounts;
    private final BlobStore blobs;
    private final Limits limits;

    EventParse(Accounts accounts, BlobStore blobs, Limits limits) {
        this.accounts = accounts;
        this.blobs = blobs;
        this.limits = limits;
    }

    @Override
    public List<Method> methods() {
        return List.of(
                Adapter.forEvents().adapt(new Method("CalendarEvent/parse", Capability.CALENDARS_PARSE, this::answer)));
    }

    private ObjectNode answer(Call call) {
        Access access = accounts.read(call, opened -> opened);
        Id accountId = access.accountId();
        Arguments arguments = call.arguments();
        Set<Id> blobIds = new LinkedHashSet<>(arguments.ids("blobIds").orElseThrow(() -> Arguments.missing("blobIds")));
        Set<String> properties = GetMethod.properties(arguments, Projection::isProperty);
        arguments.refuseUnknown();
        if (blobIds.size() > limits.maxObjectsInGet()) {
            throw MethodError.Type.REQUEST_TOO_LARGE
                    .because("The call asks for more than maxObjectsInGet, which is " + limits.maxObjectsInGet())
                    .past(ServiceLimit.MAX_OBJECTS_IN_GET);
        }

        Allowance allowance = Allowance.of(call, limits);
        ObjectNode parsed = Json.object();
        ObjectNode problems = Json.object();
        ArrayNode notFound = Json.array();
        ArrayNode notParsable = Json.array();
        for (Id blobId : blobIds) {
            Optional<StoredBlob> blob = blobs.find(access, blobId);
            if (blob.isEmpty()) {
                notFound.add(blobId.value());
                continue;
            }
            allowance.input(blob.get().size());
            List<Problem> causes;
            try {
                Map<Integer, List<JsonNode>> byLine = new TreeMap<>();
                causes = read(
                                accountId,
                                blob.get(),
                                each -> byLine.computeIfAbsent(each.line(), line -> new ArrayList<>(1))
                                        .add(Packed.keep(allowance.output(project(each.event(), properties)))))
                        .problems();
                if (!byLine.isEmpty() || causes.isEmpty()) {
                    byLine.values().forEach(parsed.putArray(blobId.value())::addAll);
                }
            } catch (NotICalendarException e) {
                causes = List.of(new Problem(1, null, null, String.valueOf(e.getMessage())));
            }
            if (!parsed.has(blobId.value())) {
                notParsable.add(blobId.value());
            }
            causes.forEach(problem -> problems.withArrayProperty(blobId.value())
                    .add(Packed.keep(allowance.output(
                            Json.object().put("line", problem.line()).put("description", problem.reason())))));
        }
        ObjectNode response = Json.object()
                .put("accountId", accountId.value())
                .set("parsed", Json.orNull(parsed))
                .set("notFound", Json.orNull(notFound))
                .set("notParsable", Json.orNull(notParsable));
        return problems.isEmpty() ? response : response.set(PROBLEMS, problems);
    }

    private static ObjectNode project(ObjectNode event, @Nullable Set<String> properties) {
        return properties == null
                ? event
                : new Projection(properties, Zone.UTC)
                        .apply(event, () -> Series.of(event).base());
    }

    private ParsedCalendar read(Id accountId, StoredBlob blob, Consumer<ParsedEvent> events)
            throws NotICalendarException {
        // The buffer, and its copy.
        Usage.current().hold(blob.size());
        Usage.current().peak(blob.size());
        try {
            ByteArrayOutputStream file = new ByteArrayOutputStream(Math.toIntExact(blob.size()));
            blobs.writeTo(accountId, blob, file);
            return ICalendarReader.read(file.toByteArray(), events);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
