package org.kalends.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Consumer;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;

/** An object that a long list keeps as its text, in a fraction of the memory. It is written as the object would be. */
public final class Packed implements JacksonSerializable {
    /** Work that holds less than this is left with its trees, which are quicker to refer to. */
    private static final long WORTH_IT = 6 << 20;

    private static final int OVERHEAD = 64;

    private byte[] text;

    private Packed(byte[] text) {
        this.text = text;
    }

    /** The object, or once the work holds much a node that stands for it. Either is counted towards the {@link Usage}. */
    public static JsonNode keep(ObjectNode object) {
        Usage usage = Usage.current();
        JsonNode kept = usage.held() < WORTH_IT ? object : new POJONode(new Packed(Json.bytes(object)));
        usage.hold(Footprint.of(kept));
        return kept;
    }

    /** Changes in place what {@link #keep} gave. */
    public static void edit(JsonNode kept, Consumer<ObjectNode> change) {
        if (kept instanceof POJONode node && node.getPojo() instanceof Packed packed) {
            ObjectNode object = packed.parse();
            change.accept(object);
            byte[] changed = Json.bytes(object);
            Usage.current().hold(Math.max(0, changed.length - packed.text.length));
            packed.text = changed;
        } else {
            change.accept((ObjectNode) kept);
        }
    }

    /** The object that the node stands for, or else the node. The caller counts what it keeps of it. */
    public static JsonNode open(JsonNode value) {
        return value instanceof POJONode node && node.getPojo() instanceof Packed packed ? packed.parse() : value;
    }

    /** A copy with nothing packed in it, counted towards the {@link Usage}. */
    public static JsonNode copyOpened(JsonNode value) {
        if (value.isObject()) {
            ObjectNode copy = Json.object();
            Usage.current().hold(Footprint.of(copy) * (2 + value.size()) / 2);
            value.forEachEntry((name, member) -> copy.set(name, copyOpened(member)));
            return copy;
        }
        if (value.isArray()) {
            ArrayNode copy = Json.array();
            Usage.current().hold(Footprint.of(copy));
            value.forEach(element -> copy.add(copyOpened(element)));
            return copy;
        }
        JsonNode opened = open(value);
        Usage.current().hold(Footprint.of(opened));
        return opened;
    }

    static long footprint(JsonNode value) {
        return value instanceof POJONode node && node.getPojo() instanceof Packed packed
                ? OVERHEAD + packed.text.length
                : 0;
    }

    private ObjectNode parse() {
        String json = new String(text, UTF_8);
        Usage.current().peak(Footprint.ofText(json));
        return Json.parseObject(json);
    }

    @Override
    public void serialize(JsonGenerator out, SerializationContext context) {
        Usage.current().pause();
        out.writeRawValue(new String(text, UTF_8));
    }

    @Override
    public void serializeWithType(JsonGenerator out, SerializationContext context, TypeSerializer types) {
        serialize(out, context);
    }
}
