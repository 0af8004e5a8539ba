package org.kalends.system.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.directory.Right;
import org.kalends.contracts.directory.Rights;
import org.kalends.contracts.messages.Topic;
import org.kalends.system.privacy.Seat;

/** Who gets reminded of a shared calendar's events, and who hears that their view of them has changed. */
class SharedAlertsTest extends Alerting {
    private String group(String member) {
        return system.admin("/admin/principals")
                .json("{'type': 'group', 'name': 'Team', 'members': ['%s']}", member)
                .post()
                .expect(201)
                .json()
                .required("id")
                .asString();
    }

    @Test
    void eachSubscriberGetsTheirOwnAlertsAndDefaultsInTheirOwnZone() {
        owner.updateCalendar(calendar, defaults("ownersDefault", "-PT1M"));
        Seat sharee = subscriber("'timeZone': 'Atlantic/Azores'", defaults("sharees", "-PT20M"));
        Seat bystander = subscriber(defaults("unused", "PT0S"));
        String id = create(alerts("owners", "-PT10M"));
        sharee.update(id, "'useDefaultAlerts': true");

        owner.update(id, "'start': '2027-03-01T09:30:00'");

        assertThat(firedBy("11:00")).containsExactly("09:20 owners");
        assertThat(fired(sharee)).containsExactly("10:10 sharees");
        assertThat(fired(bystander)).isEmpty();
    }

    @Test
    void aShareesAlertEndsWhenTheEventIsHiddenFromThemOrGone() {
        Seat sharee = subscriber();
        Map<String, String> ids = new HashMap<>();
        for (String name : List.of("secret", "moved", "deleted", "private", "public")) {
            ids.put(name, create());
            sharee.update(ids.get(name), alerts(name, "PT0S"));
        }

        owner.update(ids.get("secret"), "'privacy': 'secret'");
        owner.update(ids.get("private"), "'privacy': 'private'");
        owner.update(ids.get("moved"), "'calendarIds': {'%s': true}".formatted(owner.newCalendar()));
        owner.tryDestroy(ids.get("deleted"));

        passTo("09:00");
        assertThat(fired(sharee)).containsExactly("09:00 private", "09:00 public");
    }

    @Test
    void alertsFollowRightsAndTheUsersStanding() {
        Seat sharee = subscriber();
        String userId = sharee.user().id();
        sharee.update(create("'recurrenceRule': {'frequency': 'hourly'}"), alerts("a", "PT0S"));

        owner.share(calendar, Map.of(userId, Set.of(Right.READ_FREE_BUSY)));
        passTo("09:00");
        owner.share(calendar, Map.of(userId, READER));
        passTo("10:00");
        patchPrincipal(userId, "{'disabled': true}");
        passTo("11:00");

        assertThat(fired(sharee)).containsExactly("10:00 a 2027-03-01T10:00:00");
    }

    @Test
    void leavingANestedGroupEndsTheAlertsThatItGave() {
        Seat sharee = subscriber();
        String inner = group(sharee.user().id());
        String outer = group(inner);
        owner.share(calendar, Map.of(outer, READER));
        sharee.update(create("'recurrenceRule': {'frequency': 'hourly'}"), alerts("a", "PT0S"));
        passTo("09:00");

        patchPrincipal(outer, "{'members': []}");
        passTo("10:00");

        assertThat(fired(sharee)).containsExactly("09:00 a 2027-03-01T09:00:00");
    }

    @Test
    void nothingOfADeletedUserOrAccountIsKept() {
        Seat sharee = subscriber();
        sharee.update(create(alerts("owners", "PT0S")), alerts("sharees", "PT0S"));
        String holders =
                "select coalesce(string_agg(user_id, ' '), '') = '%s' from alert_service.entry where account_id = '%s' and document is not null";
        awaitCopied();

        system.admin("/admin/principals/" + sharee.user().id()).delete().expect(204);
        awaitTrue(holders, owner.accountId(), owner.accountId());

        system.admin("/admin/principals/" + owner.accountId()).delete().expect(204);
        awaitTrue(holders, "", owner.accountId());
    }

    @Test
    void aChangeOfViewIsPushedWithTheStateThatGetGives() {
        Seat sharee = subscriber();
        String other = owner.newCalendar();
        String team = group(system.newUser().id());
        String reading = new Rights(READER).toJson().toString();
        Set<String> states = new HashSet<>(Set.of(sharee.state()));
        List<Runnable> changes = List.of(
                () -> owner.updateCalendar(
                        other, "'shareWith': {'%s': %s}".formatted(sharee.user().id(), reading)),
                () -> sharee.user()
                        .create(
                                "ParticipantIdentity",
                                "{'name': 'Other', 'calendarAddress': 'mailto:%s'}",
                                addAlias(sharee)),
                () -> owner.updateCalendar(other, "'shareWith': {'%s': %s}".formatted(team, reading)),
                () -> {
                    owner.create(other, "");
                    patchPrincipal(team, "{'members': ['%s']}", sharee.user().id());
                });

        for (Runnable change : changes) {
            change.run();

            assertThat(states.add(sharee.state())).isTrue();
            awaitPush(sharee, "CalendarEvent");
            awaitPush(sharee, "CalendarEventNotification");
        }
    }

    @Test
    void theOwnerHearsThatTheirAddressesChangedTheirState() {
        String before = owner.state();

        addAlias(owner);

        assertThat(owner.state()).isNotEqualTo(before);
        awaitPush(owner, "CalendarEvent");
    }

    private String addAlias(Seat seat) {
        String alias = "alias-" + seat.user().email();
        patchPrincipal(seat.user().id(), "{'aliases': ['%s']}", alias);
        return alias;
    }

    private void awaitPush(Seat seat, String type) {
        String recipient = "{\"principalId\":\"%s\",\"state\":\"%s\"}"
                .formatted(
                        seat.user().id(),
                        seat.call(type + "/get", "'ids': []").required("state").asString());
        system.kafka().await(Topic.STATE_CHANGES, message -> message.value().contains(recipient));
    }
}
