package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Xml;
import tools.jackson.databind.JsonNode;

class CollectionTest extends Clients {
    private static final String ZONE = Dav.wrap("""
            BEGIN:VTIMEZONE
            TZID:Asia/Tokyo
            BEGIN:STANDARD
            DTSTART:19700101T000000
            TZOFFSETFROM:+0900
            TZOFFSETTO:+0900
            END:STANDARD
            END:VTIMEZONE
            """);

    private JsonNode named(String type, String name) {
        return ann.user()
                .call(type + "/get", "{}")
                .path("list")
                .valueStream()
                .filter(each -> each.path("name").asString().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Xml patch(Dav client, String path, String properties) {
        return Xml.of(client.xml(
                        path, "<D:propertyupdate><D:set><D:prop>" + properties + "</D:prop></D:set></D:propertyupdate>")
                .send("PROPPATCH")
                .expect(207));
    }

    @Test
    void mkcalendarMakesACalendarUnderTheClientsName() {
        String made = ann.home() + "my%20w%C3%B6rk/";
        ann.xml(
                        made,
                        "<C:mkcalendar><D:set><D:prop><D:displayname>R&amp;D</D:displayname><A:calendar-color>#FF2968FF</A:calendar-color>"
                                + "<A:calendar-order>3</A:calendar-order><C:calendar-timezone>" + ZONE
                                + "</C:calendar-timezone></D:prop></D:set></C:mkcalendar>")
                .send("MKCALENDAR")
                .expect(201);
        JsonNode jmap = named("Calendar", "R&D");
        assertThat(List.of(
                        jmap.path("color").asString(),
                        jmap.path("sortOrder").asString(),
                        jmap.path("timeZone").asString()))
                .containsExactly("#FF2968", "3", "Asia/Tokyo");
        set("Calendar", jmap.path("id").asString(), "'name': 'Lab', 'color': 'teal'");
        Xml listed = ann.propfind(ann.home(), 1, "<D:displayname/><A:calendar-color/><C:calendar-timezone/>")
                .response(made);
        assertThat(listed.text()).contains("Lab", "#008080", "TZID:Asia/Tokyo");
    }

    @Test
    void extendedMkcolForVtodoMakesATaskList() {
        ann.xml(
                        ann.home() + "chores/",
                        "<D:mkcol><D:set><D:prop><D:resourcetype><D:collection/><C:calendar/></D:resourcetype>"
                                + "<C:supported-calendar-component-set><C:comp name='VTODO'/></C:supported-calendar-component-set></D:prop></D:set></D:mkcol>")
                .send("MKCOL")
                .expect(201);
        assertThat(named("TaskList", "chores").has("workflowStatuses")).isTrue();
    }

    @Test
    void aPlainCollectionIsRefused() {
        assertThat(Xml.condition(ann.user().http(ann.home() + "plain/").send("MKCOL"), 403))
                .isEqualTo("valid-resourcetype");
    }

    @Test
    void aPathIsTakenOnce() {
        assertThat(Xml.condition(ann.user().http(ann.make("work", "VEVENT")).send("MKCALENDAR"), 405))
                .isEqualTo("resource-must-be-null");
    }

    @Test
    void aCalendarHoldsNoCalendar() {
        assertThat(Xml.condition(ann.user().http(calendar + "inner/").send("MKCALENDAR"), 403))
                .isEqualTo("calendar-collection-location-ok");
    }

    @Test
    void aBadPropertyMakesNothing() {
        Http.Reply reply = ann.xml(
                        ann.home() + "x/",
                        "<C:mkcalendar><D:set><D:prop><A:calendar-color>loud</A:calendar-color></D:prop></D:set></C:mkcalendar>")
                .send("MKCALENDAR");
        assertThat(Xml.of(reply.expect(403)).statusOf("calendar-color")).isEqualTo(409);
        ann.user().http(ann.home() + "x/").send("PROPFIND").expect(404);
    }

    @Test
    void aJmapClientCannotChooseAPath() {
        assertThat(ann.user()
                        .error("Calendar/set", "{'kalends:segment': 'x', 'create': {'k': {'name': 'X'}}}")
                        .path("type")
                        .asString())
                .isEqualTo("invalidArguments");
    }

    @Test
    void proppatchChangesAllOrNothing() {
        Xml refused = patch(ann, calendar, "<D:displayname>New</D:displayname><D:getetag>x</D:getetag>");
        assertThat(List.of(refused.statusOf("displayname"), refused.statusOf("getetag")))
                .containsExactly(424, 403);
        assertThat(named("Calendar", "Calendar").path("isDefault").asBoolean()).isTrue();
        assertThat(patch(ann, calendar, "<D:displayname>New</D:displayname><A:calendar-order>7</A:calendar-order>")
                        .statusOf("displayname"))
                .isEqualTo(200);
        assertThat(named("Calendar", "New").path("sortOrder").asInt()).isEqualTo(7);
    }

    @Test
    void aShareesNameIsTheirOwn() {
        String shared = share(READ);
        assertThat(patch(bob, shared, "<D:displayname>Ann</D:displayname>").statusOf("displayname"))
                .isEqualTo(200);
        assertThat(bob.propfind(shared, 0, "<D:displayname/>").text("displayname"))
                .isEqualTo("Ann");
        assertThat(ann.propfind(calendar, 0, "<D:displayname/>").text("displayname"))
                .isEqualTo("Calendar");
    }

    @Test
    void deleteTakesTheEventsAlongAndFreesThePath() {
        String work = ann.make("work", "VEVENT");
        ann.put(work + "a.ics", Dav.event(uid)).expect(201);
        ann.user().http(work).delete().expect(204);
        assertThat(stored().isMissingNode()).isTrue();
        assertThat(ann.list(ann.make("work", "VEVENT"))).isEmpty();
    }

    @Test
    void theDefaultCalendarGoesOnlyOnceAnotherIsTheDefault() {
        assertThat(Xml.condition(ann.user().http(calendar).delete(), 403)).isEqualTo("default-calendar-needed");
        patch(
                ann,
                ann.home() + "inbox/",
                "<C:schedule-default-calendar-URL><D:href>" + ann.make("work", "VEVENT")
                        + "</D:href></C:schedule-default-calendar-URL>");
        ann.user().http(calendar).delete().expect(204);
    }

    @Test
    void aShareeWithoutTheRightCannotDelete() {
        assertThat(Xml.condition(bob.user().http(share(WRITE)).delete(), 403)).isEqualTo("need-privileges");
    }

    @Test
    void aZoneIsSetByItsNameToo() {
        assertThat(patch(
                                ann,
                                calendar,
                                "<C:calendar-timezone/><C:calendar-timezone-id>Asia/Tokyo</C:calendar-timezone-id><C:default-alarm-vevent-date/>")
                        .statusOf("calendar-timezone-id"))
                .isEqualTo(200);
        assertThat(named("Calendar", "Calendar").path("timeZone").asString()).isEqualTo("Asia/Tokyo");
    }

    @Test
    void mkcolWithABodyThatIsNoXmlIsAnUnsupportedType() {
        ann.user()
                .http(ann.home() + "new/")
                .body("text/plain", "a calendar")
                .send("MKCOL")
                .expect(415);
    }
}
