package org.kalends.standalone.host;

import java.util.Optional;
import org.springframework.core.env.StandardEnvironment;

/** What the operator has set, as the services will see it: by environment variable or system property. */
public final class Settings {
    private Settings() {}

    public static Optional<String> given(String property) {
        return Optional.ofNullable(new StandardEnvironment().getProperty(property))
                .filter(value -> !value.isEmpty());
    }
}
