package org.kalends.standalone.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.security.auth.module.UnixSystem;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.StartException;
import org.tukaani.xz.XZInputStream;

/** PostgreSQL's programs for this platform, unpacked from the class path into the data folder. */
final class Binaries {
    private final Path home;
    private final boolean asRoot;

    private Binaries(Path home, boolean asRoot) {
        this.home = home;
        this.asRoot = asRoot;
    }

    static Binaries unpack(DataFolder data) {
        String archive = "postgres-" + platform();
        URL source = Binaries.class.getResource("/" + archive + ".txz");
        if (source == null) {
            throw new StartException("there is no embedded PostgreSQL for " + platform()
                    + "; set SPRING_DATASOURCE_URL to use a server of your own");
        }
        try {
            // The size tells one release's archive from another's, so that an upgrade unpacks its own programs.
            String name = "cache/" + archive + "-" + source.openConnection().getContentLengthLong();
            if (Files.notExists(data.root().resolve(name))) {
                data.delete("cache");
            }
            Path home = data.build(name, folder -> extract(source, folder));
            return new Binaries(home, new UnixSystem().getUid() == 0);
        } catch (IOException e) {
            throw new StartException("cannot unpack PostgreSQL: " + e, e);
        }
    }

    private static String platform() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String processor = System.getProperty("os.arch");
        return (system.startsWith("mac") ? "darwin" : system) + "-"
                + switch (processor) {
                    case "amd64" -> "x86_64";
                    case "aarch64" -> "arm_64";
                    default -> processor;
                };
    }

    private static void extract(URL source, Path folder) throws IOException {
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(source.openStream())))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.isDirectory()) {
                    continue;
                }
                Path file = entry.resolveIn(folder);
                Files.createDirectories(requireNonNull(file.getParent()));
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
                } else if (entry.isLink()) {
                    Files.copy(folder.resolve(entry.getLinkName()), file);
                } else {
                    Files.copy(tar, file);
                    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
                }
            }
        }
    }

    /** Runs one of the programs to its end, and fails with what it printed. */
    void run(String program, String... arguments) {
        List<String> command = new ArrayList<>();
        if (asRoot) {
            // PostgreSQL refuses to run as root. In a new user namespace it is nobody, yet its files remain its own.
            command.addAll(List.of("unshare", "--user"));
        }
        command.add(home.resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
        // Neither the operator's PG* settings nor Kalends' secrets are any business of this server.
        builder.environment().keySet().retainAll(Set.of("PATH"));
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw failure(program, output, null);
            }
        } catch (IOException e) {
            throw failure(program, String.valueOf(e.getMessage()), e);
        }
    }

    private StartException failure(String program, String output, @Nullable IOException cause) {
        if (asRoot && output.contains("unshare")) {
            return new StartException(
                    "PostgreSQL cannot run as root here, for want of user namespaces; start Kalends as another user",
                    cause);
        }
        return new StartException("PostgreSQL's " + program + " failed: " + output, cause);
    }
}
