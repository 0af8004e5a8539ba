package org.kalends.process.deployment;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.kalends.contracts.Service;
import org.kalends.system.harness.Tools;
import org.opentest4j.TestAbortedException;

/** The deployments that the repository describes. */
public enum Flavour {
    COMPOSE,
    TRIAL,
    PRODUCTION;

    /** Stands for a secret in a setting's value, and names it. */
    public static final Pattern SECRET = Pattern.compile("\\$\\{([^}]+)}");

    /** By {@code -Dkalends.deployment}. Otherwise production, which proves most, or without kubectl compose. */
    public static Flavour chosen() {
        String name = System.getProperty("kalends.deployment");
        if (name != null) {
            return valueOf(name.toUpperCase(Locale.ROOT));
        }
        try {
            Tools.require("kubectl");
            return PRODUCTION;
        } catch (TestAbortedException missing) {
            return COMPOSE;
        }
    }

    /** The variables that it gives the service. */
    public Map<String, String> settings(Service service) {
        return this == COMPOSE
                ? ComposeFile.settings(service.moduleName())
                : overlay().settings(service.moduleName());
    }

    /** The paths at which the service finds files from secrets. */
    public List<String> mountedFiles(Service service) {
        return this == COMPOSE ? List.of() : overlay().mountedFiles(service.moduleName());
    }

    Overlay overlay() {
        return Overlay.named(name().toLowerCase(Locale.ROOT));
    }
}
