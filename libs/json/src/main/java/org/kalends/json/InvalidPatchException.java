package org.kalends.json;

/** A PatchObject breaks the rules for its pointers. */
public final class InvalidPatchException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String path;
    private final String reason;

    InvalidPatchException(String path, String reason) {
        super(path + " " + reason, null, false, false);
        this.path = path;
        this.reason = reason;
    }

    /** The key of the patch at fault. */
    public String path() {
        return path;
    }

    public String reason() {
        return reason;
    }
}
