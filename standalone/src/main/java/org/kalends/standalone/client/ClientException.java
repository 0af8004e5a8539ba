package org.kalends.standalone.client;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Why a command failed, in one line for the user. */
final class ClientException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ClientException(String message) {
        this(message, null);
    }

    ClientException(String message, @Nullable Throwable cause) {
        super(Terminal.harmless(message), cause);
    }

    static ClientException unreadable(Path file, IOException cause) {
        return ofFile("cannot read " + file, "no such file", cause);
    }

    static ClientException unwritable(Path file, IOException cause) {
        return ofFile("cannot write " + file, "no such folder", cause);
    }

    private static ClientException ofFile(String what, String missing, IOException cause) {
        String reason = String.valueOf(cause.getMessage());
        if (cause instanceof NoSuchFileException) {
            reason = missing;
        } else if (cause instanceof FileAlreadyExistsException) {
            reason = "it exists";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        }
        return new ClientException(what + ": " + reason, cause);
    }
}
