package org.kalends.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

class PackedTest {
    private static final String RECORD = "{\"id\":\"é\\n\",\"n\":[1.50,{}]}";

    /** Holds much already, so that all is packed. */
    private static final class Much extends Usage {
        Much() {
            setCurrent(this);
        }

        static void end() {
            setCurrent(null);
        }

        @Override
        public void hold(long octets) {}

        @Override
        public boolean tryHold(long octets) {
            return true;
        }

        @Override
        public void peak(long octets) {}

        @Override
        public long held() {
            return Long.MAX_VALUE;
        }

        @Override
        public void releaseTo(long octets) {}

        @Override
        public void pause() {}
    }

    private final Usage usage = new Much();
    private final ArrayNode list =
            Json.array().add(Packed.keep(Json.parseObject(RECORD))).add(Packed.keep(Json.object()));

    @AfterEach
    void end() {
        assertThat(Usage.current()).isSameAs(usage);
        Much.end();
    }

    @Test
    void itIsWrittenAndCopiedAsTheObjectWouldBe() {
        assertThat(list).noneMatch(JsonNode::isObject);
        assertThat(new String(Json.bytes(list), UTF_8)).isEqualTo("[" + RECORD + ",{}]");
        assertThat(Packed.copyOpened(list)).containsExactly(Json.parseObject(RECORD), Json.object());
    }

    @Test
    void anEditShowsInTheList() {
        Packed.edit(list.get(1), record -> record.put("a", 1));

        assertThat(Json.text(list)).endsWith(",{\"a\":1}]");
    }
}
