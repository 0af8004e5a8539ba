package org.kalends.standalone.client;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.kalends.icalendar.ParsedEvent;
import org.kalends.icalendar.Problem;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Creates events in a calendar, in batches that fit the server's limits, and counts the outcomes. */
final class Upload {
    private static final String METHOD = "CalendarEvent/set";

    /** A batch holds the account's lock, so smaller ones leave room for the user's other clients. */
    private static final int MAX_BATCH = 500;

    /** The creation id, and the punctuation round it. */
    private static final int BYTES_PER_MEMBER = 16;

    private final Account account;
    private final String calendarId;
    private final List<Problem> failures = new ArrayList<>();
    private int imported;
    private int alreadyThere;

    Upload(Account account, String calendarId) {
        this.account = account;
        this.calendarId = calendarId;
    }

    /** @param progress is told after each batch how many events are done */
    void send(List<ParsedEvent> events, IntConsumer progress) {
        int maxEvents = Math.min(MAX_BATCH, account.limit("maxObjectsInSet"));
        long maxBytes = account.limit("maxSizeRequest")
                - (long) Json.bytes(account.request(METHOD, arguments(List.of()))).length;
        List<ParsedEvent> batch = new ArrayList<>();
        long bytes = 0;
        for (ParsedEvent parsed : events) {
            // A stored event is not a scheduling message.
            parsed.event().remove("method");
            parsed.event().putObject("calendarIds").put(calendarId, true);
            long size = (long) Json.bytes(parsed.event()).length + BYTES_PER_MEMBER;
            if (size > maxBytes) {
                fail(parsed, "It has " + size + " bytes, more than the server takes in a request (maxSizeRequest)");
                continue;
            }
            if (batch.size() == maxEvents || bytes + size > maxBytes) {
                create(batch, progress);
                batch.clear();
                bytes = 0;
            }
            batch.add(parsed);
            bytes += size;
        }
        if (!batch.isEmpty()) {
            create(batch, progress);
        }
    }

    private static ObjectNode arguments(List<ParsedEvent> batch) {
        ObjectNode arguments = Json.object().put("sendSchedulingMessages", false);
        ObjectNode create = arguments.putObject("create");
        batch.forEach(parsed -> create.set(creationId(create.size()), parsed.event()));
        return arguments;
    }

    private static String creationId(int index) {
        return "e" + index;
    }

    private void create(List<ParsedEvent> batch, IntConsumer progress) {
        JsonNode result = account.call(METHOD, arguments(batch));
        for (int i = 0; i < batch.size(); i++) {
            JsonNode error = result.path("notCreated").path(creationId(i));
            if (result.path("created").has(creationId(i))) {
                imported++;
            } else if (error.path("type").asString("").equals("alreadyExists")) {
                alreadyThere++;
            } else {
                fail(batch.get(i), Account.describe(error));
            }
        }
        progress.accept(imported + alreadyThere + failures.size());
    }

    private void fail(ParsedEvent parsed, String reason) {
        ObjectNode event = parsed.event();
        failures.add(new Problem(
                parsed.line(),
                event.path("uid").stringValue(null),
                event.path("title").stringValue(null),
                reason));
    }

    int imported() {
        return imported;
    }

    int alreadyThere() {
        return alreadyThere;
    }

    List<Problem> failures() {
        return failures;
    }
}
