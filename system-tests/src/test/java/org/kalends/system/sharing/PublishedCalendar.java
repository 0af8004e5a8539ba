package org.kalends.system.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import org.kalends.system.harness.Http;
import org.kalends.system.harness.User;
import tools.jackson.databind.JsonNode;

/** Shorthand for the feeds and events of the owner's calendar. */
abstract class PublishedCalendar extends SharedCalendar {
    JsonNode setFeeds(User user, String arguments, Object... values) {
        return user.call("CalendarFeed/set", "{'accountId': '" + owner.id() + "', " + arguments + "}", values);
    }

    JsonNode tryPublish(User user) {
        return setFeeds(user, "'create': {'k': {'calendarId': '%s'}}", calendar);
    }

    /** The new feed's server-set properties. */
    JsonNode publish(User user) {
        return tryPublish(user).requiredAt("/created/k");
    }

    Http link(JsonNode feed) {
        return system.http(feed.required("url").asString());
    }

    /** With its lines unfolded. */
    String read(JsonNode feed) {
        return link(feed).get().expect(200).text().replace("\r\n ", "");
    }

    String event(String members, Object... values) {
        return owner.create(
                "CalendarEvent",
                "{'calendarIds': {'" + calendar + "': true}, 'start': '2027-03-01T09:00:00', 'duration': 'PT1H', "
                        + members + "}",
                values);
    }

    void change(String eventId, String patch) {
        JsonNode response = owner.call("CalendarEvent/set", "{'update': {'%s': %s}}", eventId, patch);
        assertThat(response.path("updated").has(eventId)).as("%s", response).isTrue();
    }

    static String id(JsonNode record) {
        return record.required("id").asString();
    }
}
