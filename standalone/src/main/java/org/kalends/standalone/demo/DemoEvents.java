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
 * The events in {@code events.json}, by owner and name. There, {@code <day N>} is the date N days after this week's
 * Monday, and {@code <month>} is this month.
 */
final class DemoEvents {
    private static final Pattern DAY = Pattern.compile("<day (-?\\d+)>");

    private DemoEvents() {}

    static void addMissing(Account account, String owner, LocalDate today) {
        ObjectNode calendarIds =
                Json.object().put(defaultCalendar(account).required("id").asString(), true);
        ObjectNode create = Json.object();
        read(today).required(owner).forEachEntry((name, event) -> {
            String uid = name + "@demo.example.com";
            if (!exists(account, uid)) {
                create.set(name, event.asObject().put("uid", uid).set("calendarIds", calendarIds));
            }
        });
        account.call("CalendarEvent/set", Json.object().set("create", create))
                .path("notCreated")
                .forEachEntry((name, error) -> {
                    throw new StartException("the event " + name + " was refused: " + Account.describe(error));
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

    private static boolean exists(Account account, String uid) {
        ObjectNode query = Json.object();
        query.putObject("filter").put("uid", uid);
        return !account.call("CalendarEvent/query", query).path("ids").isEmpty();
    }

    private static JsonNode read(LocalDate today) {
        LocalDate monday = today.with(DayOfWeek.MONDAY);
        try (InputStream file = requireNonNull(DemoEvents.class.getResourceAsStream("events.json"))) {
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
