package org.kalends.jscalendar.validation;

import java.util.List;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;

/** What a JSON value must be. */
interface Type {
    void check(JsonNode value, Pointer at, List<Violation> found);

    /** Checks what a patch changes inside a value that has been checked already, and nothing else. */
    default void checkChanges(Patched value, Pointer at, List<Violation> found) {}
}
