package org.kalends.standalone.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.regex.Pattern;
import org.kalends.json.Json;
import org.kalends.standalone.client.Account;
import org.kalends.standalone.host.StartException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The events in {@code events.json} and the tasks in {@code tasks.json}, by owner and name. There, {@code <day N>} is the date N days after this week's
 * Monday, and {@code <month>} is this month.
 */
final class DemoEvents {
    private static final Pattern DAY = Pattern.compile("<day (-?\\d+)>");

    private DemoEvents() {}

    static void addMissing(Account account, String owner, LocalDate today) {
        ObjectNode inCalendar = Json.object();
        inCalendar
                .putObject("calendarIds")
                .put(defaultCalendar(account).required("id").asString(), true);
        addMissing(account, "CalendarEvent", read("events.json", today).required(owner), inCalendar);
        account.call("TaskList/get", Json.object())
                .path("list")
                .valueStream()
                .filter(list -> list.path("role").stringValue("").equals("inbox"))
                .forEach(inbox -> addMissing(
                        account,
                        "Task",
                        read("tasks.json", today).required(owner),
                        Json.object().set("taskListId", inbox.required("id"))));
    }

    private static void addMissing(Account account, String type, JsonNode entries, ObjectNode filing) {
        ObjectNode create = Json.object();
        entries.forEachEntry((name, entry) -> {
            String uid = name + "@demo.example.com";
            if (!exists(account, type, uid)) {
                create.set(name, entry.asObject().put("uid", uid).setAll(filing));
            }
        });
        account.call(type + "/set", Json.object().set("create", create))
                .path("notCreated")
                .forEachEntry((name, error) -> {
                    throw new StartException("the " + type + " " + name + " was refused: " + Account.describe(error));
                });
    }

    static JsonNode defaultCalendar(Account account) {
        return account.call("Calendar/get", Json.object())
                .path("list")
                .valueStream()
                .filter(calendar -> calendar.path("isDefault").asBoolean(false))
                .findFirst()
                .orElseThrow(() -> new StartException("a demo user no longer has a default calendar"));
    }

    private static boolean exists(Account account, String type, String uid) {
        ObjectNode query = Json.object();
        query.putObject("filter").put("uid", uid);
        return !account.call(type + "/query", query).path("ids").isEmpty();
    }

    private static JsonNode read(String name, LocalDate today) {
        LocalDate monday = today.with(DayOfWeek.MONDAY);
        try (InputStream file = requireNonNull(DemoEvents.class.getResourceAsStream(name))) {
            String text = new String(file.readAllBytes(), UTF_8)
                    .replace("<month>", YearMonth.from(today).toString());
            return Json.parseObject(DAY.matcher(text)
                    .replaceAll(
                            day -> monday.plusDays(Long.parseLong(day.group(1))).toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
