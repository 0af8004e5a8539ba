package org.kalends.standalone.backup;

/** Runs a step once: on closing, or before that if Ctrl-C or SIGTERM ends the program. */
final class Cleaning implements AutoCloseable {
    private final Runnable step;
    private final Thread hook = new Thread(this::run, "cleaning");
    private boolean done;

    Cleaning(Runnable step) {
        this.step = step;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    private synchronized void run() {
        if (!done) {
            done = true;
            step.run();
        }
    }

    @Override
    public void close() {
        run();
        Runtime.getRuntime().removeShutdownHook(hook);
    }
}
