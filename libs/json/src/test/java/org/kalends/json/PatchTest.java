package org.kalends.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.json.Patch.Dialect;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

class PatchTest {
    private static final ObjectNode TARGET = json("{'a':{'b':1,'c/d':2},'list':[{'x':1}],'text':'t'}");

    private static ObjectNode json(String text) {
        return Json.parseObject(text.replace('\'', '"'));
    }

    @Test
    void setsAndRemovesWithoutChangingTheTarget() {
        ObjectNode patched = Patch.parse(json("{'a/b':null,'a/c~1d':3,'absent':null,'text':'u'}"))
                .applyTo(TARGET, Dialect.JMAP);
        assertThat(patched).isEqualTo(json("{'a':{'c/d':3},'list':[{'x':1}],'text':'u'}"));
        assertThat(TARGET.at("/a/b").intValue()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'a':{},'a-b':1,'a/b':1}",
                "{'missing/b':1}",
                "{'text/b':1}",
                "{'a~2':1}",
                "{'list/0':null}",
                "{'list/1':1}",
                "{'list/-':1}"
            })
    void bothDialectsRefuse(String patch) {
        for (Dialect dialect : Dialect.values()) {
            assertThatThrownBy(() -> Patch.parse(json(patch)).applyTo(TARGET, dialect))
                    .isInstanceOf(InvalidPatchException.class);
        }
    }

    @Test
    void onlyJsCalendarEntersArrays() {
        Patch patch = Patch.parse(json("{'list/0/x':2}"));
        assertThat(patch.applyTo(TARGET, Dialect.JSCALENDAR).at("/list/0/x").intValue())
                .isEqualTo(2);
        assertThatThrownBy(() -> patch.applyTo(TARGET, Dialect.JMAP)).hasMessageContaining("inside an array");
    }

    @Test
    void diffThenPatchIsTheIdentity() {
        Random random = new Random(8620);
        for (int i = 0; i < 5000; i++) {
            ObjectNode before = randomObject(random, 0);
            ObjectNode after = randomObject(random, 0);
            Patch sent = Patch.parse(Patch.diff(before, after).toJson());
            assertThat(sent.applyTo(before, Dialect.JMAP)).isEqualTo(after);
        }
    }

    private static ObjectNode randomObject(Random random, int depth) {
        ObjectNode object = Json.object();
        for (String name : List.of("a", "a/b", "~1", "")) {
            switch (random.nextInt(depth < 3 ? 7 : 4)) {
                case 0 -> {}
                case 1 -> object.put(name, random.nextInt(2));
                case 2 -> object.putArray(name).add(random.nextInt(2));
                case 3 -> object.set(name, depth == 0 ? BooleanNode.TRUE : NullNode.getInstance());
                default -> object.set(name, randomObject(random, depth + 1));
            }
        }
        return object;
    }
}
