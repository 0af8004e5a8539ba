package org.kalends.process.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.springframework.core.env.StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.SystemEnvironmentOrigin;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Runs inside a service, and names on standard error each variable whose value the service asks for and gets. */
public final class SettingsSpy implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {
    private static final String MARK = "reads ";

    /** It is an agent only because that adds its jar to the class path of {@code java -jar}. */
    public static void premain(String unused) {}

    /** The variables in a service's standard error. */
    public static Set<String> readAccordingTo(String standardError) {
        return standardError
                .lines()
                .filter(line -> line.startsWith(MARK))
                .map(line -> line.substring(MARK.length()))
                .collect(Collectors.toSet());
    }

    /** Writes the jar for {@code -javaagent}. */
    static Path pack() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", SettingsSpy.class.getName());
        Path jar = Path.of("target", "settings-spy.jar").toAbsolutePath();
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            out.putNextEntry(new JarEntry("META-INF/spring.factories"));
            out.write((ApplicationListener.class.getName() + "=" + SettingsSpy.class.getName()).getBytes(UTF_8));
            for (Class<?> type : SettingsSpy.class.getNestMembers()) {
                String file = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(file));
                try (InputStream in = type.getResourceAsStream("/" + file)) {
                    in.transferTo(out);
                }
            }
        }
        return jar;
    }

    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        ConfigurableEnvironment environment = event.getEnvironment();
        environment
                .getPropertySources()
                .replace(SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, new Watched(environment.getSystemEnvironment()));
    }

    /** After Boot has put its own source in that place, and before it reads the first settings. */
    @Override
    public int getOrder() {
        return LoggingApplicationListener.DEFAULT_ORDER - 1;
    }

    /** Boot takes values from a copy of the variables, but asks here for the origin of each that it finds. */
    private static final class Watched extends SystemEnvironmentPropertySource implements OriginLookup<String> {
        private final Set<String> read = ConcurrentHashMap.newKeySet();

        Watched(Map<String, Object> variables) {
            super(SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, variables);
        }

        @Override
        public Origin getOrigin(String key) {
            String variable = resolvePropertyName(key);
            if (read.add(variable)) {
                System.err.println(MARK + variable);
            }
            return new SystemEnvironmentOrigin(variable);
        }
    }
}
