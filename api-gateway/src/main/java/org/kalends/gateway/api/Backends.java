package org.kalends.gateway.api;

import org.kalends.contracts.Service;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.jmap.call.Dispatcher;

/** The services that answer method calls. */
@FunctionalInterface
interface Backends {
    /** Throws {@link InternalCallException} if no answer comes. */
    Dispatcher.Result call(Service service, JmapBatch batch);
}
