package org.kalends.system.caldav;

import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.kalends.system.harness.Dav;

/** Ann organizes and Bob is invited, both over CalDAV. */
abstract class Meetings extends Clients {
    String meeting(String id, String parameters, String... lines) {
        return Dav.event(
                id,
                Stream.concat(
                                Stream.of(
                                        "SUMMARY:Review",
                                        "ORGANIZER:mailto:" + ann.user().email(),
                                        "ATTENDEE;PARTSTAT=ACCEPTED:mailto:"
                                                + ann.user().email(),
                                        attendee(bob, parameters)),
                                Stream.of(lines))
                        .toArray(String[]::new));
    }

    static String attendee(Dav who, String parameters) {
        return "ATTENDEE;PARTSTAT=NEEDS-ACTION;RSVP=TRUE" + parameters + ":mailto:"
                + who.user().email();
    }

    /** Returns the path of Bob's copy. */
    String invite(String... lines) {
        ann.put(path, meeting(uid, "", lines)).expect(201);
        return eventually(() -> bob.list(bob.calendar()), paths -> paths.size() == 1)
                .get(0);
    }

    static String lineOf(Dav who, String text) {
        return text.lines()
                .filter(line ->
                        line.startsWith("ATTENDEE") && line.endsWith(who.user().email()))
                .findFirst()
                .orElseThrow();
    }

    void accept(String copy) {
        bob.edit(copy, text -> text.replace(lineOf(bob, text), lineOf(bob, text).replace("NEEDS-ACTION", "ACCEPTED")));
        awaitAnswer("ACCEPTED");
    }

    void awaitAnswer(String status) {
        eventually(() -> lineOf(bob, ann.get(path)), line -> line.contains("PARTSTAT=" + status));
    }

    /** Messages from one account to another keep their order, so once this one has arrived, all before it have. */
    static void flush(Dav from, Dav to) {
        String marker = UUID.randomUUID().toString();
        from.put(
                        from.calendar() + marker,
                        Dav.event(marker, "ORGANIZER:mailto:" + from.user().email(), attendee(to, "")))
                .expect(201);
        eventually(() -> to.query(to.calendar(), "<C:calendar-data/>", "").text(), text -> text.contains(marker));
    }

    List<String> messages(Dav client) {
        return client.query(client.home() + "inbox/", "<C:calendar-data/>", "").texts("calendar-data").stream()
                .map(Dav::unfold)
                .filter(text -> text.contains(uid))
                .toList();
    }
}
