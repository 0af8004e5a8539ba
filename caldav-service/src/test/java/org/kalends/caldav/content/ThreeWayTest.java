package org.kalends.caldav.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

class ThreeWayTest {
    private static ObjectNode json(String text) {
        return Json.parseObject(text.replace('\'', '"'));
    }

    private static ObjectNode any(Random random, int depth) {
        ObjectNode object = Json.object();
        for (String name : List.of("a", "b", "links")) {
            switch (random.nextInt(depth == 0 ? 2 : 4)) {
                case 0 -> {}
                case 1 -> object.put(name, random.nextInt(2));
                default -> object.set(name, any(random, depth - 1));
            }
        }
        return object;
    }

    @Test
    void aClientThatChangesNothingChangesNothing() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            ObjectNode stored = any(random, 3);
            ObjectNode shown = any(random, 3);
            assertThat((Object) ThreeWay.merge(stored, shown, shown.deepCopy())).isEqualTo(stored);
        }
    }

    @Test
    void aClientThatWasShownAllGetsWhatItWrote() {
        Random random = new Random(2);
        for (int i = 0; i < 500; i++) {
            ObjectNode stored = any(random, 3);
            ObjectNode written = any(random, 3);
            assertThat((Object) ThreeWay.merge(stored, stored, written)).isEqualTo(written);
        }
    }

    @Test
    void anEntryThatWasNotShownOutlivesTheLastThatWas() {
        assertThat((Object) ThreeWay.merge(
                        json("{'alerts': {'a': {}, 'b': {}}}"), json("{'alerts': {'a': {}}}"), json("{}")))
                .isEqualTo(json("{'alerts': {'b': {}}}"));
    }

    @Test
    void keptLinesInAnotherOrderAreTheSame() {
        ObjectNode stored = json("{'iCalendar': {'properties': [['x-a'], ['x-b']]}}");
        assertThat((Object) ThreeWay.merge(stored, stored, json("{'iCalendar': {'properties': [['x-b'], ['x-a']]}}")))
                .isEqualTo(stored);
    }
}
