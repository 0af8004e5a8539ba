package org.kalends.calendar.credential;

import java.util.Objects;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.jmap.call.ClientOptions.JsCalendarVersion;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The options of every password, and of each app password that does not set its own. */
@ConfigurationProperties("kalends.clients")
record ClientDefaults(
        @DefaultValue("false") boolean lenient,
        @DefaultValue("2.0") String jscalendarVersion) {
    ClientDefaults {
        if (JsCalendarVersion.of(jscalendarVersion).isEmpty()) {
            throw new IllegalArgumentException("KALENDS_CLIENTS_JSCALENDAR_VERSION must be 1.0 or 2.0");
        }
    }

    ClientOptions optionsOf(Credential credential) {
        return new ClientOptions(
                Objects.requireNonNullElse(credential.lenient(), lenient),
                JsCalendarVersion.of(Objects.requireNonNullElse(credential.jscalendarVersion(), jscalendarVersion))
                        .orElseThrow());
    }
}
