package org.kalends.jscalendar;

import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** Builds JSON for tests from text with single quotes. */
public final class Events {
    private Events() {}

    public static ObjectNode json(String members) {
        return Json.parseObject("{" + members.replace('\'', '"') + "}");
    }

    /** The least valid event, with these members added or replaced. */
    public static ObjectNode event(String members) {
        return json("'@type':'Event','version':'2.0','uid':'u','start':'2025-03-05T09:00:00'")
                .setAll(json(members));
    }
}
