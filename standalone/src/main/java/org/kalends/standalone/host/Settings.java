package org.kalends.standalone.host;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.core.env.StandardEnvironment;

/** What the operator has set, as the services will see it: by environment variable or system property. */
public final class Settings {
    private Settings() {}

    public static Optional<String> given(String property) {
        return Optional.ofNullable(new StandardEnvironment().getProperty(property))
                .filter(value -> !value.isEmpty());
    }

    /** The settings given with {@code -D}, which a child process, unlike the environment, does not inherit. */
    public static Map<String, String> systemProperties() {
        return System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.matches("(kalends|spring|server|management|logging)\\..*"))
                .collect(Collectors.toMap(name -> name, System::getProperty));
    }
}
