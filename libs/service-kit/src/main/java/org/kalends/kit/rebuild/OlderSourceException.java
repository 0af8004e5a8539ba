package org.kalends.kit.rebuild;

import org.kalends.contracts.Service;
import org.kalends.kit.store.Epochs;

/** The source has gone back in time, as after a restore that did not raise its epoch. It is no fit model for a repair. */
public final class OlderSourceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private OlderSourceException(Service source) {
        super(source.moduleName() + " has an older store than this copy came from");
    }

    public static void check(Epochs epochs, Service source, long epoch) {
        if (!epochs.admit(source, epoch)) {
            throw new OlderSourceException(source);
        }
    }
}
