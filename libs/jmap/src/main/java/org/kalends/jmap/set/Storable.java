package org.kalends.jmap.set;

import java.util.ArrayList;
import java.util.List;
import org.kalends.jmap.SetError;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds what no record may hold, whatever its type: a NUL, which PostgreSQL refuses in text, or endless nesting. */
public final class Storable {
    /** Patches can deepen a record step by step, so the limit on a request's depth does not cover this. */
    private static final int MAX_DEPTH = 64;

    private final List<Violation> violations = new ArrayList<>();
    private final List<String> path = new ArrayList<>();

    private Storable() {}

    public static void check(ObjectNode record) {
        Storable walk = new Storable();
        walk.visit(record);
        SetError.check(walk.violations);
    }

    private void visit(JsonNode node) {
        if (path.size() > MAX_DEPTH) {
            violations.add(Violation.of(path.get(0), "is nested more than " + MAX_DEPTH + " levels deep"));
        } else if (node.isString()) {
            refuseNul(node.stringValue());
        } else if (node.isObject()) {
            node.forEachEntry(this::visitChild);
        } else {
            for (int i = 0; i < node.size(); i++) {
                visitChild(Integer.toString(i), node.path(i));
            }
        }
    }

    private void visitChild(String token, JsonNode child) {
        path.add(token);
        refuseNul(token);
        visit(child);
        path.remove(path.size() - 1);
    }

    private void refuseNul(String text) {
        if (text.indexOf(0) >= 0) {
            violations.add(new Violation(new Pointer(path), "must not hold a NUL character"));
        }
    }
}
