package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.GatewayReplica;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.User;

/** CalDAV as an operator meets it: with a service down or left out, and over time. */
class DeploymentTest extends Clients {
    @AfterEach
    void restore() {
        system.restore();
    }

    @Test
    void withoutEventServiceAListingFailsAndIsNotEmpty() {
        ann.put(path, Dav.event(uid)).expect(201);
        system.stop(Service.EVENT_SERVICE);

        Http.Reply listing = ann.user().http(calendar).header("Depth", "1").send("PROPFIND");

        assertThat(listing.expect(503).header("Retry-After")).isNotNull();
        ann.user().http(path).get().expect(503);
        ann.put(path, Dav.event(uid, "SUMMARY:New")).expect(503);
    }

    @Test
    void withoutCalDavServiceJmapWorksOn() {
        system.stop(Service.CALDAV_SERVICE);

        ann.put(path, Dav.event(uid)).expect(503);
        assertThat(create("")).isEqualTo(stored().path("id").asString());
    }

    @Test
    void aGatewayThatIsNotToldOfCalDavServiceOffersOnlyJmap() {
        try (GatewayReplica gateway = system.startGateway(Map.of(Service.CALDAV_SERVICE.urlSetting(), ""))) {
            User user = ann.user().through(gateway.url());

            user.http("/.well-known/caldav").get().expect(404);
            user.http(calendar).send("PROPFIND").expect(404);
            assertThat(user.call("Calendar/get", "{}").path("list")).hasSize(1);
        }
    }

    @Test
    void formerNamesAreForgottenWithTheHistoryAndPresentOnesStay() {
        ann.put(calendar + "gone.ics", Dav.event("gone")).expect(201);
        ann.user().http(calendar + "gone.ics").delete().expect(204);
        ann.put(calendar + "former.ics", Dav.event(uid)).expect(201);
        ann.user().http(calendar + "former.ics").delete().expect(204);
        ann.put(path, Dav.event(uid)).expect(201);
        assertThat(rows()).contains("gone.ics", "former.ics", "gone", uid);

        system.restart(Service.EVENT_SERVICE, Map.of("kalends.store.clean-up-interval", "200ms"));
        system.clock().advance(Duration.ofDays(92));

        eventually(this::rows, List.of("one.ics")::equals);
        assertThat(ann.list(calendar)).containsExactly(path);
    }

    private List<String> rows() {
        try (Connection database = system.database();
                PreparedStatement select = database.prepareStatement("""
                        select name from event_service.resource_name where account_id = ?
                        union all select uid from event_service.removal where account_id = ?""")) {
            select.setString(1, ann.user().id());
            select.setString(2, ann.user().id());
            List<String> values = new ArrayList<>();
            for (ResultSet row = select.executeQuery(); row.next(); ) {
                values.add(row.getString(1));
            }
            return values;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
