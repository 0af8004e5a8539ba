package org.kalends.standalone.launch;

import java.util.Map;
import java.util.OptionalLong;

/** One way to run a service. */
interface Runner {
    /** Returns once the service has started, which may be before it is ready. */
    void start(Map<String, String> settings);

    /** Returns once the service has stopped. A start in progress is abandoned. */
    void stop();

    /** The process that runs the service now. */
    OptionalLong pid();
}
