package org.kalends.kit.internal;

import org.kalends.contracts.Service;

/** A call to another service gave no usable answer. */
public final class InternalCallException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean mayHaveRun;

    InternalCallException(Service service, String cause, boolean mayHaveRun) {
        super(service.moduleName() + " " + cause);
        this.mayHaveRun = mayHaveRun;
    }

    /** False only if the service certainly did nothing. Otherwise a write must be neither retried nor called undone. */
    public boolean mayHaveRun() {
        return mayHaveRun;
    }
}
