package org.kalends.jscalendar.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;

/** A JSON object whose members are checked one by one, and then together by rules. */
abstract class MembersType implements Type {
    private final List<Rule> rules = new ArrayList<>();

    /** The type of the member with this name, which refuses everything if the name is not allowed. */
    abstract Type typeOf(String name);

    final void addRule(Rule rule) {
        rules.add(rule);
    }

    @Override
    public final void check(JsonNode value, Pointer at, List<Violation> found) {
        if (!value.isObject()) {
            found.add(new Violation(at, "must be an object"));
            return;
        }
        for (Map.Entry<String, JsonNode> member : value.properties()) {
            typeOf(member.getKey()).check(member.getValue(), at.child(member.getKey()), found);
        }
        checkRules(Patched.of(value), at, found);
    }

    @Override
    public final void checkChanges(Patched value, Pointer at, List<Violation> found) {
        value.changes().forEach((name, member) -> {
            if (!member.isReplaced()) {
                typeOf(name).checkChanges(member, at.child(name), found);
            } else if (member.isPresent()) {
                typeOf(name).check(member.node(), at.child(name), found);
            }
        });
        checkRules(value, at, found);
    }

    private void checkRules(Patched value, Pointer at, List<Violation> found) {
        for (Rule rule : rules) {
            rule.check(value, at, found);
        }
    }
}
