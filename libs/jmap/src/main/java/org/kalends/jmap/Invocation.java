package org.kalends.jmap;

import tools.jackson.databind.node.ObjectNode;

/** A method call (RFC 8620 section 3.2). */
public record Invocation(String name, ObjectNode arguments, String callId) {
    /** The part of the name before the slash. */
    public String dataType() {
        int slash = name.indexOf('/');
        return slash < 0 ? name : name.substring(0, slash);
    }

    /** Whether the call may change data, so that a lost answer cannot be reported as "not done". */
    public boolean isWrite() {
        return name.endsWith("/set") || name.endsWith("/copy");
    }
}
