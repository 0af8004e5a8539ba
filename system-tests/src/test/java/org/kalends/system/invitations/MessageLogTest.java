package org.kalends.system.invitations;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Http;
import tools.jackson.databind.JsonNode;

/** What an operator can find out about scheduling messages. */
class MessageLogTest extends Mailing {
    @Test
    void itNamesWhoSentWhatToWhomAndNothingElseOfTheEvent() {
        organizer.invite("'b': " + ben.participant() + ", 'x': " + Member.participant(outsider), "'title': 'Takeover'");

        List<JsonNode> entries = awaitLog("uid=" + uid, 2);

        assertThat(entries)
                .map(entry -> Stream.of("direction", "sender", "recipient", "method", "status", "outcome")
                        .map(name -> entry.path(name).asString())
                        .collect(Collectors.joining(" ")))
                .containsExactlyInAnyOrder(
                        "local " + organizer.address() + " " + ben.address() + " request delivered applied",
                        "outbound " + organizer.address() + " mailto:" + outsider + " request sent relayed");
        assertThat(entries.toString()).doesNotContain("Takeover", "2027-03-01");
        assertThat(mail(1).messageId())
                .startsWith("<" + log("address=" + outsider).at("/entries/0/id").asString() + "@");
    }

    @Test
    void itIsPagedAndFiltered() {
        inviteBoth("");
        awaitLog("uid=" + uid, 2);
        String sent = "account=" + organizer.seat().accountId();

        JsonNode first = log(sent + "&limit=1");
        JsonNode second = log(sent + "&limit=1&before=" + first.path("next").asString());

        assertThat(List.of(first, second))
                .map(page -> page.at("/entries/0/recipient").asString())
                .containsExactlyInAnyOrder(ben.address(), cleo.address());
        assertThat(second.path("next").isNull()).isTrue();
        assertThat(log(sent + "&status=delivered&outcome=applied&direction=local")
                        .path("entries"))
                .hasSize(2);
        assertThat(log(sent + "&status=failed").path("entries")).isEmpty();
        assertThat(log("account=" + ben.seat().accountId()).path("entries")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "limit=0, limit",
        "limit=1001, limit",
        "before=x, before",
        "outcome=lost, outcome",
        "account=%00, account",
        "colour=red, The parameters",
        "uid=%ff, UTF-8"
    })
    void aBadQueryIsRefusedByName(String query, String named) {
        assertThat(system.admin("/admin/scheduling/messages?" + query)
                        .get()
                        .expect(400)
                        .json()
                        .path("detail")
                        .asString())
                .contains(named);
    }

    @Test
    void itIsForTheAdminAlone() {
        assertThat(system.newUser().http("/admin/scheduling/messages").get().status())
                .isEqualTo(401);
    }

    @Test
    void everyOutcomeHasAMetricFromTheStart() {
        assertThat(Http.to(system.managementUrl(Service.SCHEDULING_SERVICE).resolve("/actuator/prometheus"))
                        .get()
                        .text())
                .contains(
                        "kalends_scheduling_messages_total{direction=\"local\",outcome=\"spam\"",
                        "kalends_mail_pending{",
                        "kalends_mail_age_seconds{")
                .doesNotContainPattern("kalends_mail.*NaN");
    }

    @Test
    void oldEntriesAreDeleted() {
        inviteBoth("");
        awaitLog("uid=" + uid, 2);
        try (Connection database = system.database();
                PreparedStatement age = database.prepareStatement(
                        "update scheduling_service.message_log set created_at = now() - interval '91 days' where recipient = ?")) {
            age.setString(1, ben.address());
            age.executeUpdate();
            // A round runs at every start.
            system.restart(Service.SCHEDULING_SERVICE);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }

        assertThat(Member.eventually(() -> log("uid=" + uid).findValuesAsString("recipient"), left -> left.size() < 2))
                .containsExactly(cleo.address());
    }
}
