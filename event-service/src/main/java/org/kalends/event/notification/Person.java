package org.kalends.event.notification;

import org.jspecify.annotations.Nullable;
import org.kalends.event.account.User;
import org.kalends.json.Id;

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
}
