package org.kalends.process.faults;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.kalends.json.Json;
import org.kalends.system.harness.Mail;
import org.kalends.system.harness.MailRelay;
import tools.jackson.databind.JsonNode;

/**
 * Invites a colleague, a room and an outside address to meetings. Both people accept when their invitation has come.
 * Some meetings are renamed or cancelled meanwhile, so that changes cross replies.
 */
final class Invitations implements Workload {
    private static final String ACCEPTED = "accepted";
    private static final String RENAMED = "renamed";
    private static final String CANCELLED = "cancelled";

    /** More than one, so that a backlog shrinks and an invitation that is lost holds up no other. */
    private static final int REPLIES_A_STEP = 2;

    private final Client organizer;
    private final Client guest;
    private final Room room;
    private final MailRelay relay;
    private final Database database;
    private final Findings findings;
    private final List<Meeting> meetings = new ArrayList<>();
    private final Deque<Meeting> forGuest = new ArrayDeque<>();
    private final Deque<Meeting> forOutsider = new ArrayDeque<>();

    record Room(String id, String email) {}

    private static final class Meeting {
        final String uid = UUID.randomUUID().toString();
        final String outsider = MailRelay.newAddress();
        Outcome created;
        Outcome changed = Outcome.REFUSED;
        Outcome guestReply = Outcome.REFUSED;
        Outcome outsiderReply = Outcome.REFUSED;
    }

    Invitations(Client organizer, Client guest, Room room, MailRelay relay, Database database, Findings findings) {
        this.organizer = organizer;
        this.guest = guest;
        this.room = room;
        this.relay = relay;
        this.database = database;
        this.findings = findings;
    }

    @Override
    public void step(Random random) {
        invite(random);
        for (int i = 0; i < REPLIES_A_STEP; i++) {
            takeTurn(forGuest, this::guestReplies);
            takeTurn(forOutsider, this::outsiderReplies);
        }
    }

    private static void takeTurn(Deque<Meeting> waiting, Predicate<Meeting> done) {
        Meeting meeting = waiting.poll();
        if (meeting != null && !done.test(meeting)) {
            waiting.add(meeting);
        }
    }

    private void invite(Random random) {
        Meeting meeting = new Meeting();
        Client.Answer answer = organizer.createEvent(
                Operation.INVITE, organizer.calendarId(), "meeting", Workload.hour(meetings.size()), """
                , 'uid': '%s', 'participants': {'organizer': {'calendarAddress': 'mailto:%s', 'roles': {'owner': true}},
                  'guest': {'calendarAddress': 'mailto:%s', 'expectReply': true},
                  'room': {'calendarAddress': 'mailto:%s', 'expectReply': true},
                  'outsider': {'calendarAddress': 'mailto:%s', 'expectReply': true}}""".formatted(
                        meeting.uid, organizer.user().email(), guest.user().email(), room.email(), meeting.outsider));
        meeting.created = answer.outcome();
        meetings.add(meeting);
        if (!answer.isAcknowledged()) {
            return;
        }
        switch (random.nextInt(4)) {
            case 0 -> change(meeting, answer.createdId(), "'status': '" + CANCELLED + "'");
            case 1 -> {
                change(meeting, answer.createdId(), "'title': '" + RENAMED + "'");
                forGuest.add(meeting);
            }
            default -> {
                forGuest.add(meeting);
                forOutsider.add(meeting);
            }
        }
    }

    private void change(Meeting meeting, String id, String patch) {
        meeting.changed = organizer
                .update(Operation.CHANGE_INVITATION, "CalendarEvent", id, patch)
                .outcome();
    }

    private boolean guestReplies(Meeting meeting) {
        JsonNode ids = guest.call(
                        Operation.FIND_INVITATION, "CalendarEvent/query", "{'filter': {'uid': '" + meeting.uid + "'}}")
                .body()
                .path("ids");
        if (!ids.isEmpty()) {
            meeting.guestReply = guest.update(
                            Operation.REPLY,
                            "CalendarEvent",
                            ids.get(0).asString(),
                            "'participants/guest/participationStatus': '" + ACCEPTED + "'")
                    .outcome();
        }
        return meeting.guestReply != Outcome.REFUSED;
    }

    private boolean outsiderReplies(Meeting meeting) {
        relay.mailTo(meeting.outsider).stream()
                .findFirst()
                .ifPresent(mail -> meeting.outsiderReply = organizer.answerByLink(mail.link(ACCEPTED)));
        return meeting.outsiderReply != Outcome.REFUSED;
    }

    /** The organizer's copy says what was done, so an operation of unknown outcome is held to all or nothing. */
    @Override
    public void check() {
        Map<String, List<JsonNode>> originals = organizer.allBy("CalendarEvent", "uid");
        Map<String, List<JsonNode>> guests = guest.allBy("CalendarEvent", "uid");
        Map<String, List<JsonNode>> rooms =
                database
                        .column("select document from event_service.calendar_object where account_id = ?", room.id())
                        .stream()
                        .<JsonNode>map(Json::parseObject)
                        .collect(
                                Collectors.groupingBy(event -> event.path("uid").asString()));
        List<String> log = database.column(
                "select uid || ' ' || sender_account_id || ' ' || recipient from scheduling_service.message_log where sender_account_id in (?, ?, ?)",
                organizer.id(),
                guest.id(),
                room.id());
        for (Meeting meeting : meetings) {
            List<JsonNode> original = originals.getOrDefault(meeting.uid, List.of());
            List<JsonNode> guestCopies = guests.getOrDefault(meeting.uid, List.of());
            findings.write("creating meeting " + meeting.uid, meeting.created, original.size());
            checkCopies(meeting, "the guest", original, guestCopies);
            checkCopies(meeting, "the room", original, rooms.getOrDefault(meeting.uid, List.of()));

            long changes = original.stream()
                    .filter(event -> !gist(event).equals("meeting"))
                    .count();
            findings.write("changing meeting " + meeting.uid, meeting.changed, changes);
            long messages = original.size() + changes;
            expect(
                    meeting,
                    "Message-IDs of the mails",
                    relay.mailTo(meeting.outsider).stream()
                            .map(Mail::messageId)
                            .distinct()
                            .count(),
                    messages);
            expect(
                    meeting,
                    "messages to the guest",
                    sent(log, meeting, organizer, guest.user().email()),
                    messages);

            expect(meeting, "messages to the room", sent(log, meeting, organizer, room.email()), messages);
            long replies = accepting(guestCopies, "guest");
            findings.write("the guest's reply to " + meeting.uid, meeting.guestReply, replies);
            findings.write(
                    "the outsider's reply to " + meeting.uid, meeting.outsiderReply, accepting(original, "outsider"));
            expect(
                    meeting,
                    "messages from the guest",
                    sent(log, meeting, guest, organizer.user().email()),
                    replies);
            expect(meeting, "the guest's answer at the organizer", accepting(original, "guest"), replies);
            if (original.stream().noneMatch(event -> gist(event).equals(CANCELLED))) {
                expect(meeting, "the room's answer at the organizer", accepting(original, "room"), original.size());
            }
        }
        database.column(
                        "select address from event_service.delivery_status where account_id in (?, ?) and outstanding > 0",
                        organizer.id(),
                        guest.id())
                .forEach(address -> findings.add(
                        Promise.NO_INVITATION_OR_REPLY_IS_LOST, "a message to " + address + " is pending for ever"));
    }

    private void checkCopies(Meeting meeting, String whose, List<JsonNode> original, List<JsonNode> copies) {
        expect(meeting, "copies of " + whose, copies.size(), original.size());
        if (original.size() == 1 && copies.size() == 1) {
            findings.require(
                    gist(copies.get(0)).equals(gist(original.get(0))),
                    Promise.NO_INVITATION_OR_REPLY_IS_LOST,
                    "the change of " + meeting.uid + " did not reach " + whose);
        }
    }

    private void expect(Meeting meeting, String what, long found, long expected) {
        findings.effects(
                Promise.NO_INVITATION_OR_REPLY_IS_LOST,
                Promise.NO_INVITATION_OR_REPLY_IS_DOUBLED,
                what + " for " + meeting.uid,
                found,
                expected,
                expected);
    }

    private static long sent(List<String> log, Meeting meeting, Client from, String to) {
        return Collections.frequency(log, meeting.uid + " " + from.id() + " mailto:" + to);
    }

    private static String gist(JsonNode event) {
        return event.path("status").asString("").equals(CANCELLED)
                ? CANCELLED
                : event.path("title").asString("");
    }

    private static long accepting(List<JsonNode> copies, String participant) {
        return copies.stream()
                .filter(copy -> copy.path("participants")
                        .path(participant)
                        .path("participationStatus")
                        .asString("")
                        .equals(ACCEPTED))
                .count();
    }
}
