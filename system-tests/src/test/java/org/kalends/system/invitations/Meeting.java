package org.kalends.system.invitations;

import java.util.UUID;
import org.kalends.system.harness.TestSystem;
import tools.jackson.databind.JsonNode;

/** For each test: an organizer and two colleagues. */
abstract class Meeting {
    static final String WEEKLY = "'recurrenceRule': {'frequency': 'weekly'}";
    static final String SECOND = "2027-03-08T09:00:00";
    static final String ON_SECOND = "_20270308T090000";

    final TestSystem system = TestSystem.shared();
    final String uid = UUID.randomUUID().toString();
    final Member organizer = newMember();
    final Member ben = newMember();
    final Member cleo = newMember();

    final Member newMember() {
        return Member.of(system.newUser(), uid);
    }

    String inviteBoth(String members) {
        return organizer.invite("'b': " + ben.participant() + ", 'c': " + cleo.participant(), members);
    }

    /** Adds a principal with a fresh email address, and returns it. */
    JsonNode principal(String members) {
        return system.admin("/admin/principals")
                .json("{'name': 'Some', 'email': '%s@example.com', %s}", UUID.randomUUID(), members)
                .post()
                .expect(201)
                .json();
    }

    /** Messages from one account to another keep their order, so once this one has arrived, all before it have. */
    void flush(Member from, Member to) {
        String marker = UUID.randomUUID().toString();
        from.about(marker).invite("'x': " + to.participant(), "");
        to.about(marker).awaitCopy();
    }
}
