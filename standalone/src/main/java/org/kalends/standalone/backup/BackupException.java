package org.kalends.standalone.backup;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.springframework.core.NestedExceptionUtils;

/** A backup or a restore cannot be done. The message is one line that tells the operator why. */
final class BackupException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BackupException(String message) {
        super(message);
    }

    BackupException(String what, Exception cause) {
        super(what + ": " + reason(cause), cause);
    }

    private static String reason(Exception failure) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        if (root instanceof AccessDeniedException denied) {
            return "permission denied for " + denied.getFile();
        }
        if (root instanceof NoSuchFileException missing) {
            return "there is no " + missing.getFile();
        }
        // PostgreSQL's further lines quote the row.
        return Objects.requireNonNullElse(root.getMessage(), "")
                .lines()
                .findFirst()
                .orElseGet(root::toString);
    }
}
