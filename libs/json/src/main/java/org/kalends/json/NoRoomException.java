package org.kalends.json;

/** The heap has no room for some work. The message is fit for a client. */
public final class NoRoomException extends RuntimeException {
    /** The name by which clients and metrics know the limit. */
    public static final String LIMIT = "maxSizeInMemory";

    private static final long serialVersionUID = 1L;

    private final boolean isPassing;

    private NoRoomException(String message, boolean isPassing) {
        super(message, null, false, false);
        this.isPassing = isPassing;
    }

    public static NoRoomException busy() {
        return new NoRoomException(
                "Other large requests have taken up " + LIMIT + " for too long; try again later", true);
    }

    public static NoRoomException tooLarge(long allowed) {
        return new NoRoomException(
                "This would take more of the server's memory than " + LIMIT + " allows one request, which is " + allowed
                        + " octets; send or ask for less at a time",
                false);
    }

    /** Whether the same work may succeed later. */
    public boolean isPassing() {
        return isPassing;
    }
}
