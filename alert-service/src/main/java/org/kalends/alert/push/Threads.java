package org.kalends.alert.push;

import java.util.concurrent.ThreadFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

final class Threads {
    private Threads() {}

    /** Daemons, so that a hung look-up cannot keep the process alive. */
    static ThreadFactory named(String prefix) {
        CustomizableThreadFactory threads = new CustomizableThreadFactory(prefix);
        threads.setDaemon(true);
        return threads;
    }
}
