package org.kalends.standalone.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.json.Json;
import org.kalends.standalone.client.Contents.Failure;
import org.kalends.standalone.client.Contents.Item;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Creates events in a calendar or tasks in a list, in batches that fit the server's limits, and counts the outcomes. */
final class Upload {

    /** A batch holds the account's lock, so smaller ones leave room for the user's other clients. */
    private static final int MAX_BATCH = 500;

    /** The creation id, and the punctuation round it. */
    private static final int BYTES_PER_MEMBER = 16;

    private final Account account;
    private final EntryKind kind;
    private final String type;
    private final Calendars.Calendar calendar;
    private final long maxBytes;
    private final List<Failure> failures = new ArrayList<>();
    private final List<Contents.Note> notes = new ArrayList<>();
    private int imported;
    private int alreadyThere;

    Upload(Account account, EntryKind kind, Calendars.Calendar calendar) {
        this.account = account;
        this.kind = kind;
        this.type = Vocabulary.of(kind).type();
        this.calendar = calendar;
        this.maxBytes = account.limit("maxSizeRequest")
                - (long) Json.bytes(account.request(type + "/set", arguments(List.of()))).length;
    }

    /** @param progress is told after each batch how many events are done */
    void send(Iterable<Item> events, IntConsumer progress) {
        int maxEvents =
                Math.min(MAX_BATCH, Math.min(account.limit("maxObjectsInSet"), account.limit("maxObjectsInGet")));

        List<Item> batch = new ArrayList<>();
        long bytes = 0;
        for (Item item : events) {
            prepare(item);
            long size = size(item);
            if (size > maxBytes) {
                shrink(item, tooLargeForARequest(item));
                continue;
            }
            if (batch.size() == maxEvents || bytes + size > maxBytes) {
                create(batch);
                progress.accept(imported + alreadyThere + failures.size());
                batch.clear();
                bytes = 0;
            }
            batch.add(item);
            bytes += size;
        }
        if (!batch.isEmpty()) {
            create(batch);
        }
    }

    private void prepare(Item item) {
        ObjectNode entry = item.event();
        // A stored event is not a scheduling message, and one that was called off must not look as if it were on.
        if (entry.path("method").stringValue("").equals("cancel")) {
            entry.put(kind.statusProperty(), "cancelled").remove(Progress.WORKFLOW_STATUS);
        }
        entry.remove("method");
        if (kind == EntryKind.TASK) {
            entry.put("taskListId", calendar.id());
            TaskRepairs.apply(entry, calendar.workflowStatuses()).stream()
                    .distinct()
                    .forEach(note -> notes.add(new Contents.Note(item.place(), note)));
        } else {
            entry.putObject("calendarIds").put(calendar.id(), true);
        }
    }

    private static ObjectNode arguments(List<Item> batch) {
        ObjectNode arguments = Json.object().put("sendSchedulingMessages", false);
        ObjectNode create = arguments.putObject("create");
        batch.forEach(item -> create.set(creationId(create.size()), item.event()));
        return arguments;
    }

    private static String creationId(int index) {
        return "e" + index;
    }

    private void create(List<Item> batch) {
        JsonNode result = account.call(type + "/set", arguments(batch));
        Set<JsonNode> instances = instancesInTheWay(batch, result.path("notCreated"));
        for (int i = 0; i < batch.size(); i++) {
            JsonNode error = result.path("notCreated").path(creationId(i));
            if (result.path("created").has(creationId(i))) {
                imported++;
            } else if (isSeries(batch.get(i)) && instances.contains(error.path("existingId"))) {
                failures.add(batch.get(i)
                        .failed("The account has single instances of this series; delete them and import again"));
            } else if (error.path("type").asString("").equals("alreadyExists")) {
                alreadyThere++;
            } else if (error.path("type").asString("").equals("tooLarge")) {
                shrink(batch.get(i), Account.describe(error));
            } else {
                failures.add(batch.get(i).failed(Account.describe(error)));
            }
        }
    }

    /** An invitation to one date keeps out its whole series, which is then not "already there". */
    private Set<JsonNode> instancesInTheWay(List<Item> batch, JsonNode errors) {
        ObjectNode arguments = Json.object();
        arguments.putArray("properties").add("recurrenceId");
        ArrayNode ids = arguments.putArray("ids");
        for (int i = 0; i < batch.size(); i++) {
            if (isSeries(batch.get(i))) {
                errors.path(creationId(i)).optional("existingId").ifPresent(ids::add);
            }
        }
        if (ids.isEmpty()) {
            return Set.of();
        }
        return account.call(type + "/get", arguments)
                .path("list")
                .valueStream()
                .filter(event -> event.hasNonNull("recurrenceId"))
                .map(event -> event.path("id"))
                .collect(Collectors.toSet());
    }

    private static boolean isSeries(Item item) {
        return Stream.of("recurrenceRule", "recurrenceRules", "recurrenceOverrides")
                .anyMatch(item.event()::hasNonNull);
    }

    /**
     * Tries again with the attachments as blobs. The Session does not give the size of the largest event, so only a
     * refusal can tell. The event goes at once, because blobs that nothing refers to make room for newer ones.
     */
    private void shrink(Item item, String refusal) {
        try {
            if (!InlineAttachments.moveToBlobs(item.event(), account)) {
                failures.add(item.failed(refusal));
            } else if (size(item) > maxBytes) {
                failures.add(item.failed(tooLargeForARequest(item)));
            } else {
                create(List.of(item));
            }
        } catch (InlineAttachments.TooLargeException e) {
            failures.add(item.failed(String.valueOf(e.getMessage())));
        }
    }

    private static long size(Item item) {
        return (long) Json.bytes(item.event()).length + BYTES_PER_MEMBER;
    }

    private static String tooLargeForARequest(Item item) {
        return "It has " + size(item) + " bytes, more than the server takes in a request (maxSizeRequest)";
    }

    int imported() {
        return imported;
    }

    int alreadyThere() {
        return alreadyThere;
    }

    List<Failure> failures() {
        return failures;
    }

    List<Contents.Note> notes() {
        return notes;
    }
}
