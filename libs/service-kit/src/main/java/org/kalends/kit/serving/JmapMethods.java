package org.kalends.kit.serving;

import java.util.List;
import org.kalends.jmap.call.Method;

/** A bean that adds methods to the service's JMAP endpoint. */
public interface JmapMethods {
    List<Method> methods();
}
