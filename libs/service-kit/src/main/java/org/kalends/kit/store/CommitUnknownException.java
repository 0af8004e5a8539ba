package org.kalends.kit.store;

/** The connection failed during a commit, which may or may not have happened. */
public final class CommitUnknownException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CommitUnknownException(Throwable cause) {
        super(cause);
    }
}
