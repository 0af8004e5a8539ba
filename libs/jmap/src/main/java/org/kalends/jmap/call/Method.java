package org.kalends.jmap.call;

import java.util.function.Function;
import org.kalends.jmap.Capability;
import tools.jackson.databind.node.ObjectNode;

/** A JMAP method. The handler returns the response's arguments or throws a {@link MethodError}. */
public record Method(String name, Capability capability, Function<Call, ObjectNode> handler) {}
