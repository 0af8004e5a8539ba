package org.kalends.system.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.harness.Terse.json;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class CalendarPropertiesTest extends CalendarAccount {
    private static final String ALERT = "{'@type': 'Alert', 'trigger': {'@type': 'OffsetTrigger', 'offset': '-PT1H'}}";

    @Test
    void aCreateReportsEveryDefault() {
        ObjectNode created =
                (ObjectNode) set("{'create': {'a': {'name': 'Work'}}}").at("/created/a");

        String id = created.required("id").asString();
        assertThat(created).isEqualTo(json("""
                {'id': '%s', 'description': null, 'color': null, 'sortOrder': 0, 'isSubscribed': true, 'isVisible': true,
                 'isDefault': false, 'includeInAvailability': 'all', 'defaultAlertsWithTime': null,
                 'defaultAlertsWithoutTime': null, 'timeZone': null, 'shareWith': null,
                 'myRights': {'mayReadFreeBusy': true, 'mayReadItems': true, 'mayWriteAll': true, 'mayWriteOwn': true,
                              'mayUpdatePrivate': true, 'mayRSVP': true, 'mayShare': true, 'mayDelete': true}}""", id));
        assertThat(calendar(id)).isEqualTo(created.put("name", "Work"));
    }

    @Test
    void everyPropertyReadsBack() {
        JsonNode sent = json("""
                {'name': '%s', 'description': 'Line\\nand 🗓', 'color': 'DarkRed', 'sortOrder': 2147483647,
                 'isSubscribed': false, 'isVisible': false, 'includeInAvailability': 'attending', 'timeZone': 'Asia/Tokyo',
                 'defaultAlertsWithTime': {'a': %s}, 'defaultAlertsWithoutTime': {'b': %s}}""", "é".repeat(127) + "x", ALERT, ALERT);

        ObjectNode stored = (ObjectNode) calendar(user.create("Calendar", sent.toString()));

        assertThat(stored.retain(sent.propertyNames())).isEqualTo(sent);
    }

    @Test
    void everyInvalidPropertyIsListed() {
        JsonNode result = set("""
                {'create': {'a': {'id': 'c1', 'isDefault': true, 'myRights': {}, 'description': 1, 'color': 'rgb(0,0,0)',
                 'sortOrder': -1, 'isSubscribed': 1, 'isVisible': 'yes', 'includeInAvailability': 'some', 'role': 'templates',
                 'timeZone': 'europe/berlin', 'defaultAlertsWithTime': '', 'defaultAlertsWithoutTime': 1, 'shareWith': []}}}""");

        assertThat(invalidProperties(result.at("/notCreated/a")))
                .containsExactlyInAnyOrder(
                        "id",
                        "isDefault",
                        "myRights",
                        "name",
                        "description",
                        "color",
                        "sortOrder",
                        "isSubscribed",
                        "isVisible",
                        "includeInAvailability",
                        "role",
                        "timeZone",
                        "defaultAlertsWithTime",
                        "defaultAlertsWithoutTime",
                        "shareWith");
        assertThat(result.get("newState")).isEqualTo(result.get("oldState"));
    }

    @Test
    void aNameHas1To255Octets() {
        assertThat(accepted("name", "''", "null", "'" + "é".repeat(128) + "'", "'a\\u0000'", "' '"))
                .containsExactly("' '");
    }

    @Test
    void aColourIsACssNameOrThreeOrSixDigits() {
        assertThat(accepted(
                        "color",
                        "'#F0a'",
                        "'#ff00AA'",
                        "'TEAL'",
                        "'#ff00'",
                        "'#ff00aa00'",
                        "'ff00aa'",
                        "'reddish'",
                        "''"))
                .containsExactly("'#F0a'", "'#ff00AA'", "'TEAL'");
    }

    @Test
    void aSortOrderIsAWholeNumberBelowTwoToThe31() {
        assertThat(accepted("sortOrder", "0", "2.0", "1.5", "2147483648", "1e400", "'1'"))
                .containsExactly("0", "2.0");
    }

    @Test
    void sharedWithNobodyHasTwoSpellings() {
        assertThat(accepted("shareWith", "null", "{}")).hasSize(2);
    }

    @Test
    void nullInAPatchRestoresTheDefaultAndReportsIt() {
        String id = user.create("Calendar", "{'name': 'A', 'sortOrder': 5, 'color': 'red'}");

        JsonNode result = update(id, "{'sortOrder': null, 'color': null}");

        assertThat(result.get("updated")).isEqualTo(json("{'%s': {'sortOrder': 0}}", id));
        assertThat(calendar(id).get("color").isNull()).isTrue();
    }

    @Test
    void aWholeObjectIsAValidPatch() {
        String id = user.defaultCalendarId();
        ObjectNode renamed = ((ObjectNode) calendar(id)).put("name", "Home");

        assertThat(update(id, renamed.toString()).get("updated")).isEqualTo(json("{'%s': null}", id));
        assertThat(calendar(id)).isEqualTo(renamed);
    }

    @Test
    void anUpdateThatChangesNothingKeepsTheState() {
        String id = newCalendar();

        JsonNode result = update(id, "{'name': 'Work', 'sortOrder': 0, 'shareWith': {}}");

        assertThat(result.path("updated").has(id)).isTrue();
        assertThat(result.get("newState")).isEqualTo(result.get("oldState"));
    }

    @Test
    void aRejectedUpdateChangesNothing() {
        String id = newCalendar();
        JsonNode before = calendar(id);

        JsonNode result = update(id, "{'name': 'New', 'isDefault': true, 'myRights/mayDelete': false, 'colour': null}");

        assertThat(invalidProperties(result.at("/notUpdated/" + id)))
                .containsExactlyInAnyOrder("isDefault", "myRights", "colour");
        assertThat(calendar(id)).isEqualTo(before);
    }

    @Test
    void aPatchReachesInsideADefaultAlert() {
        String id = user.create("Calendar", "{'name': 'A', 'defaultAlertsWithTime': {'a': %s}}", ALERT);

        update(id, "{'defaultAlertsWithTime/a/trigger/offset': '-PT5M'}");

        assertThat(calendar(id).at("/defaultAlertsWithTime/a/trigger/offset").asString())
                .isEqualTo("-PT5M");
    }

    @Test
    void aDefaultAlertMustBeValidAndRelative() {
        JsonNode result = set("""
                {'create': {'a': {'name': 'A', 'defaultAlertsWithTime': {
                  'absolute': {'trigger': {'@type': 'AbsoluteTrigger', 'when': '2027-01-01T00:00:00Z'}},
                  'vague': {'trigger': {'@type': 'OffsetTrigger', 'offset': 'soon'}}, 'no id': %s, 'nothing': false}}}}""", ALERT);

        assertThat(invalidProperties(result.at("/notCreated/a")))
                .containsExactlyInAnyOrder(
                        "defaultAlertsWithTime/absolute/trigger",
                        "defaultAlertsWithTime/vague/trigger/offset",
                        "defaultAlertsWithTime/no id",
                        "defaultAlertsWithTime/nothing");
    }

    @Test
    void defaultAlertIdsAreUniqueInTheAccount() {
        user.create("Calendar", "{'name': 'A', 'defaultAlertsWithTime': {'old': %s}}", ALERT);

        JsonNode result = set("""
                {'create': {'earlierCall': {'name': 'B', 'defaultAlertsWithoutTime': {'old': %1$s}},
                            'first': {'name': 'C', 'defaultAlertsWithTime': {'new': %1$s}},
                            'sameCall': {'name': 'D', 'defaultAlertsWithTime': {'new': %1$s}},
                            'sameCalendar': {'name': 'E', 'defaultAlertsWithTime': {'x': %1$s}, 'defaultAlertsWithoutTime': {'x': %1$s}}}}""", ALERT);

        assertThat(result.get("created").propertyNames()).containsExactly("first");
        assertThat(result.get("notCreated"))
                .extracting(CalendarAccount::invalidProperties)
                .containsExactly(
                        List.of("defaultAlertsWithoutTime/old"),
                        List.of("defaultAlertsWithTime/new"),
                        List.of("defaultAlertsWithoutTime/x"));
    }

    @Test
    void aDefaultAlertCanMoveToAnotherCalendarInOneCall() {
        String from = user.create("Calendar", "{'name': 'A', 'defaultAlertsWithTime': {'a': %s}}", ALERT);
        String to = newCalendar();

        JsonNode result = set("""
                {'update': {'%s': {'defaultAlertsWithTime': null}, '%s': {'defaultAlertsWithTime': {'a': %s}}}}""", from, to, ALERT);

        assertThat(result.get("updated").propertyNames()).containsExactly(from, to);
    }

    @Test
    void theAlertIdsOfADestroyedCalendarAreFreeInTheSameCall() {
        String old = user.create("Calendar", "{'name': 'A', 'defaultAlertsWithTime': {'a': %s}}", ALERT);

        JsonNode result = set(
                "{'destroy': ['%s'], 'create': {'b': {'name': 'B', 'defaultAlertsWithTime': {'a': %s}}}}", old, ALERT);

        assertThat(result.get("created").propertyNames()).containsExactly("b");
    }

    @Test
    void aVendorPropertyOfADefaultAlertKeepsAnyNumber() {
        JsonNode alerts = json("{'a': {'trigger': {'offset': 'PT0S'}, 'example.com:n': [1e999999, 0.10]}}");

        String id = user.create("Calendar", "{'name': 'A', 'defaultAlertsWithTime': %s}", alerts);
        user.create("Calendar", "{'name': 'B', 'defaultAlertsWithTime': {'b': %s}}", ALERT);

        assertThat(calendar(id).get("defaultAlertsWithTime")).isEqualTo(alerts);
    }

    @Test
    void aCalendarOver64KilobytesIsTooLarge() {
        JsonNode result = set("""
                {'create': {'fits': {'name': 'A', 'description': '%s'}, 'over': {'name': 'B', 'description': '%s'}}}""", "x".repeat(63_000), "x".repeat(64_000));

        assertThat(result.get("created").propertyNames()).containsExactly("fits");
        assertThat(type(result.at("/notCreated/over"))).isEqualTo("tooLarge");
    }

    private JsonNode update(String id, String patch) {
        return set("{'update': {'%s': %s}}", id, patch);
    }

    /** Those of the values that an update takes; the others must be refused by the property's name. */
    private List<String> accepted(String property, String... values) {
        String id = user.defaultCalendarId();
        List<String> accepted = new ArrayList<>();
        for (String value : values) {
            JsonNode result = update(id, "{'" + property + "': " + value + "}");
            if (result.path("updated").has(id)) {
                accepted.add(value);
            } else {
                assertThat(invalidProperties(result.at("/notUpdated/" + id))).containsExactly(property);
            }
        }
        return accepted;
    }
}
