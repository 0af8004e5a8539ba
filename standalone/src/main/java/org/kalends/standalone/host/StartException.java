package org.kalends.standalone.host;

import org.jspecify.annotations.Nullable;

/** An instance cannot start. The message is one line that tells the operator why. */
public final class StartException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StartException(String message) {
        this(message, null);
    }

    public StartException(String message, @Nullable Throwable cause) {
        super(message.strip().replaceAll("\\s*\\R\\s*", " "), cause);
    }
}
