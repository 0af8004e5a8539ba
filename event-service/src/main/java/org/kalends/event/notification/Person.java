package org.kalends.event.notification;

import org.jspecify.annotations.Nullable;
import org.kalends.contracts.scheduling.Sender;
import org.kalends.event.account.User;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** Who made a change (draft-26 section 7). */
record Person(
        String name,
        @Nullable String email,
        @Nullable Id principalId,
        @Nullable String calendarAddress) {
    static Person of(User user) {
        return new Person(
                user.principal().name(),
                user.principal().email(),
                user.id(),
                user.principal().email() == null
                        ? null
                        : user.addresses().get(0).uri());
    }

    static Person of(Sender sender) {
        String email = sender.email();
        return new Person(
                sender.name(),
                email,
                sender.principalId(),
                email == null ? null : CalendarAddress.ofEmail(email).uri());
    }

    /** JMAP for Tasks has the Person of its comments here, which calls the address {@code uri}. */
    ObjectNode toJson(EntryKind kind) {
        ObjectNode json = Json.MAPPER.valueToTree(this);
        return kind == EntryKind.TASK ? json.put("@type", "Person").put("uri", calendarAddress) : json;
    }
}
