package org.kalends.alert.push;

import java.util.Arrays;

/** What is pushed, in the order of sending. */
enum Kind {
    VERIFICATION(1, "high"),
    ALERT(2, "high"),
    STATE(3, "normal");

    /** As stored. */
    final int code;

    /** RFC 8030 section 5.3. */
    final String urgency;

    Kind(int code, String urgency) {
        this.code = code;
        this.urgency = urgency;
    }

    static Kind of(int code) {
        return Arrays.stream(values())
                .filter(kind -> kind.code == code)
                .findFirst()
                .orElseThrow();
    }
}
