package org.kalends.standalone.host;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.slf4j.LoggerFactory;

/**
 * The JVM's archive of the classes that it has loaded (CDS), which the script {@code kalends} asks for while there is
 * none. The JVM's own dump at exit would also follow a start that failed, and leave half an archive after a kill.
 */
public final class ClassArchive {
    private static final String PROPERTY = "standalone.class-archive";

    private final Path file;

    private ClassArchive(Path file) {
        this.file = file;
    }

    public static Optional<ClassArchive> wanted() {
        return Optional.ofNullable(System.getProperty(PROPERTY)).map(Path::of).map(ClassArchive::new);
    }

    /**
     * Halts every thread for some seconds, so call it once the services have stopped. A failure costs only speed, and
     * leaves an empty archive, so that it is not repeated.
     */
    public void write() {
        Path draft = Path.of(file + "." + ProcessHandle.current().pid());
        try {
            try {
                dump(draft);
            } catch (JMException | JMRuntimeException e) {
                LoggerFactory.getLogger(ClassArchive.class).warn("This JVM cannot archive its classes", e);
                Files.deleteIfExists(draft);
            }
            if (Files.notExists(draft)) {
                Files.createFile(draft);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            LoggerFactory.getLogger(ClassArchive.class).warn("The archive of classes cannot be written", e);
        }
    }

    private static void dump(Path target) throws JMException {
        String[] arguments = {"dynamic_dump", "\"" + target + "\""};
        ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "vmCds",
                        new Object[] {arguments},
                        new String[] {String[].class.getName()});
    }
}
