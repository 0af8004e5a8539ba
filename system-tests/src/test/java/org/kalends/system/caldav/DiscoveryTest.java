package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Xml;

class DiscoveryTest extends Clients {
    @Test
    void theWellKnownPathRedirectsToTheRootWithoutASignIn() {
        Http.Reply reply = Http.to(URI.create(ann.user().apiUrl()).resolve("/.well-known/caldav"))
                .send("PROPFIND")
                .expect(301);
        assertThat(reply.header("Location"))
                .isEqualTo(URI.create(ann.user().apiUrl()).resolve("/dav/").toString());
    }

    @Test
    void theRootAsksForASignIn() {
        assertThat(Http.to(URI.create(ann.user().apiUrl()).resolve("/dav/"))
                        .send("PROPFIND")
                        .expect(401)
                        .header("WWW-Authenticate"))
                .contains("Basic");
    }

    @Test
    void theRootLeadsToThePrincipalAndThatToTheHome() {
        String principal =
                ann.propfind("/dav", 0, "<D:current-user-principal/>").text("current-user-principal");
        Xml found = ann.propfind(
                principal,
                0,
                "<C:calendar-home-set/><C:calendar-user-address-set/><C:schedule-inbox-URL/><C:calendar-user-type/>");
        assertThat(found.text("calendar-home-set")).isEqualTo(ann.home());
        assertThat(found.text("calendar-user-address-set"))
                .isEqualTo("mailto:" + ann.user().email());
        assertThat(found.text("schedule-inbox-URL")).isEqualTo(ann.home() + "inbox/");
        assertThat(found.text("calendar-user-type")).isEqualTo("INDIVIDUAL");
    }

    @Test
    void hrefsHaveTheProxysPrefix() {
        Http.Reply reply = ann.user()
                .http("/dav/")
                .header("X-Forwarded-Prefix", "/cal")
                .header("Depth", "0")
                .send("PROPFIND")
                .expect(207);
        assertThat(Xml.of(reply).text("current-user-principal"))
                .isEqualTo("/cal/dav/principals/" + ann.user().id() + "/");
    }

    @Test
    void optionsNamesWhatTheServerDoes() {
        Http.Reply reply = ann.user().http(calendar).send("OPTIONS").expect(200);
        assertThat(reply.header("DAV")).contains("calendar-access", "calendar-auto-schedule", "extended-mkcol");
        assertThat(reply.header("Allow")).contains("REPORT", "MKCALENDAR");
    }

    @Test
    void theHomeListsTheCalendarTheTaskListTheInboxAndTheOutbox() {
        Xml home = ann.propfind(ann.home(), 1, "<D:resourcetype/><C:supported-calendar-component-set/><CS:getctag/>");
        assertThat(home.all("resourcetype").stream().map(type -> String.join(" ", type.childNames())))
                .containsExactly(
                        "collection",
                        "collection calendar",
                        "collection calendar",
                        "collection schedule-inbox",
                        "collection schedule-outbox");
        assertThat(home.all("comp").stream().map(comp -> comp.element().getAttribute("name")))
                .containsExactly("VEVENT", "VTODO");
    }

    @Test
    void aSharedCalendarHasItsOwnerAndTheShareesPrivileges() {
        String shared = share(READ);
        Xml found = bob.propfind(bob.home(), 1, "<D:owner/><D:current-user-privilege-set/>")
                .response(shared);
        assertThat(found.text("owner")).contains(ann.user().id());
        assertThat(found.privileges()).contains("read").doesNotContain("write", "write-content", "bind", "unbind");
        share(WRITE);
        assertThat(bob.propfind(shared, 0, "<D:current-user-privilege-set/>").privileges())
                .contains("read", "write", "bind", "unbind");
    }

    @Test
    void whatIsNotSharedDoesNotExist() {
        share("{'mayReadFreeBusy': true}");
        for (String other :
                List.of(ann.home(), calendar, bob.collection(ann.user().defaultCalendarId()))) {
            bob.user().http(other).header("Depth", "0").send("PROPFIND").expect(404);
        }
    }

    @Test
    void anUnknownPropertyIsNotFound() {
        assertThat(ann.propfind(calendar, 0, "<x:odd xmlns:x='urn:a&amp;b'/><plain xmlns=''/>")
                        .statusOf("odd"))
                .isEqualTo(404);
    }

    @Test
    void theHomeIsNotListedToAnyDepth() {
        assertThat(Xml.condition(
                        ann.user().http(ann.home()).header("Depth", "infinity").send("PROPFIND"), 403))
                .isEqualTo("propfind-finite-depth");
    }

    @Test
    void principalsAreFoundByAddress() {
        Xml found = ann.report("/dav/principals/", """
                <D:principal-property-search test='anyof'><D:property-search><D:prop><D:displayname/><C:calendar-user-address-set/><D:odd/></D:prop>
                <D:match>%s</D:match></D:property-search><D:prop><C:calendar-user-address-set/><C:calendar-home-set/></D:prop></D:principal-property-search>""".formatted(bob.user().email()));
        assertThat(found.found())
                .containsExactly("/dav/principals/" + bob.user().id() + "/");
        assertThat(found.text("calendar-user-address-set"))
                .isEqualTo("mailto:" + bob.user().email());
    }

    @Test
    void theSearchablePropertiesAreListed() {
        assertThat(Xml.of(ann.tryReport("/dav/principals/", "<D:principal-search-property-set/>")
                                .expect(200))
                        .all("displayname"))
                .hasSize(1);
    }

    @Test
    void expandPropertyFollowsAnHref() {
        Xml found = ann.report(
                calendar,
                "<D:expand-property><D:property name='owner'>"
                        + "<D:property name='calendar-home-set' namespace='urn:ietf:params:xml:ns:caldav'/></D:property></D:expand-property>");
        assertThat(found.first("owner").text("calendar-home-set")).isEqualTo(ann.home());
    }

    @Test
    void principalMatchFindsTheUser() {
        assertThat(ann.report(
                                "/dav/principals/",
                                "<D:principal-match><D:self/><D:prop><C:calendar-home-set/></D:prop></D:principal-match>")
                        .text("calendar-home-set"))
                .isEqualTo(ann.home());
    }

    @Test
    void aNameThatCouldNotBeSentBackIsRefused() {
        ann.tryReport(
                        calendar,
                        "<D:expand-property><D:property name='" + "a".repeat(40_000) + "'/></D:expand-property>")
                .expect(400);
        ann.xml(calendar, "<D:propfind><D:prop><xml:a/></D:prop></D:propfind>")
                .send("PROPFIND")
                .expect(400);
    }
}
