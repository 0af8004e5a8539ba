package org.kalends.kit.internal;

import org.kalends.contracts.Service;
import org.kalends.json.NoRoomException;

/** A call to another service gave no usable answer. */
public final class InternalCallException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean mayHaveRun;

    private final boolean isTooLarge;

    InternalCallException(Service service, String cause, boolean mayHaveRun) {
        this(service, cause, mayHaveRun, false);
    }

    static InternalCallException tooLarge(Service service) {
        return new InternalCallException(
                service, "has too small a " + NoRoomException.LIMIT + " for this; send less at a time", false, true);
    }

    private InternalCallException(Service service, String cause, boolean mayHaveRun, boolean isTooLarge) {
        super(service.moduleName() + " " + cause);
        this.mayHaveRun = mayHaveRun;
        this.isTooLarge = isTooLarge;
    }

    /** The service is up, and would refuse the same call again. */
    public boolean isTooLarge() {
        return isTooLarge;
    }

    /** False only if the service certainly did nothing. Otherwise a write must be neither retried nor called undone. */
    public boolean mayHaveRun() {
        return mayHaveRun;
    }
}
