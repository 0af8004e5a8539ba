package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Set;

/** Writes components as folded lines (RFC 5545 section 3.1). Nothing in a value or parameter can end its line. */
final class ContentWriter {
    private static final int MAX_OCTETS = 75;
    private static final byte[] LINE_END = {'\r', '\n'};
    private static final Set<String> ALWAYS_QUOTED = Set.of("JSPTR");

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    byte[] bytes() {
        return out.toByteArray();
    }

    ContentWriter components(List<Component> components) {
        components.forEach(
                component -> begin(component).components(component.components()).end(component));
        return this;
    }

    /** The BEGIN line and the properties. */
    ContentWriter begin(Component component) {
        line("BEGIN:" + component.name());
        for (Property property : component.properties()) {
            StringBuilder text = new StringBuilder(property.name());
            property.parameters().forEach((name, values) -> {
                text.append(';').append(name);
                for (int i = 0; i < values.size(); i++) {
                    text.append(i == 0 ? '=' : ',')
                            .append(Escapes.parameter(values.get(i), ALWAYS_QUOTED.contains(name)));
                }
            });
            line(text.append(':').append(Escapes.printable(property.value())).toString());
        }
        return this;
    }

    ContentWriter end(Component component) {
        line("END:" + component.name());
        return this;
    }

    private void line(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        int start = 0;
        for (int room = MAX_OCTETS; bytes.length - start > room; room = MAX_OCTETS - 1) {
            int end = start + room;
            while ((bytes[end] & 0xC0) == 0x80) {
                end--;
            }
            out.write(bytes, start, end - start);
            out.writeBytes(LINE_END);
            out.write(' ');
            start = end;
        }
        out.write(bytes, start, bytes.length - start);
        out.writeBytes(LINE_END);
    }
}
