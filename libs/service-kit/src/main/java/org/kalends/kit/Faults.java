package org.kalends.kit;

import java.sql.SQLException;

/** Makes an exception fit for the log. Its message may quote a user's data, so only its class and stack are kept. */
public final class Faults {
    private static final int MAX_CAUSES = 8;

    private Faults() {}

    public static Throwable redacted(Throwable fault) {
        return redacted(fault, MAX_CAUSES);
    }

    private static Throwable redacted(Throwable fault, int causesLeft) {
        Throwable cause = fault.getCause();
        String name = fault.getClass().getName() + (fault instanceof SQLException sql ? " " + sql.getSQLState() : "");
        Throwable copy = new Throwable(name, cause == null || causesLeft == 0 ? null : redacted(cause, causesLeft - 1));
        copy.setStackTrace(fault.getStackTrace());
        return copy;
    }
}
