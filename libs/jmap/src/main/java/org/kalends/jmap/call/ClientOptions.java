package org.kalends.jmap.call;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Optional;

/**
 * What a client needs beyond the standards. Only the adapter in libs/compat acts on these.
 *
 * @param lenient accept what real clients send and a conforming server refuses
 */
public record ClientOptions(boolean lenient, JsCalendarVersion jscalendarVersion) {
    public static final ClientOptions CONFORMING = new ClientOptions(false, JsCalendarVersion.V2_0);

    /** The spelling in which a client is answered. */
    public enum JsCalendarVersion {
        V1_0("1.0"),
        V2_0("2.0");

        private final String number;

        JsCalendarVersion(String number) {
            this.number = number;
        }

        public static Optional<JsCalendarVersion> of(String number) {
            return Arrays.stream(values())
                    .filter(known -> known.number.equals(number))
                    .findFirst();
        }

        @JsonValue
        public String number() {
            return number;
        }
    }

    public boolean speaksVersion1() {
        return jscalendarVersion == JsCalendarVersion.V1_0;
    }
}
