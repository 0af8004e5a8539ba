package org.kalends.caldav.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/**
 * Writes one document, a child of its root at a time. The JDK's writer would pass on characters that XML forbids, and
 * carriage returns, which a parser then drops from iCalendar.
 */
public final class XmlWriter {
    private static final int BUFFER = 16 * 1024;

    private final OutputStream out;
    private final QName root;
    private final StringBuilder text = new StringBuilder();

    public XmlWriter(OutputStream out, QName root) {
        this.out = out;
        this.root = root;
        text.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<");
        name(root);
        Names.PREFIXES.forEach((namespace, prefix) -> attribute("xmlns:" + prefix, namespace));
        text.append('>');
    }

    public void write(Element child) throws IOException {
        element(child);
        text.append('\n');
        if (text.length() > BUFFER) {
            drain();
        }
    }

    public void end() throws IOException {
        close(root);
        text.append('\n');
        drain();
    }

    private void drain() throws IOException {
        out.write(text.toString().getBytes(UTF_8));
        text.setLength(0);
    }

    private void element(Element element) {
        text.append('<');
        name(element.name());
        if (!Names.PREFIXES.containsKey(element.name().getNamespaceURI())) {
            attribute("xmlns", element.name().getNamespaceURI());
        }
        element.attributes().forEach(this::attribute);
        if (element.text().isEmpty() && element.children().isEmpty()) {
            text.append("/>");
            return;
        }
        text.append('>');
        escape(element.text(), false);
        element.children().forEach(this::element);
        close(element.name());
    }

    private void close(QName name) {
        text.append("</");
        name(name);
        text.append('>');
    }

    private void name(QName name) {
        String prefix = Names.PREFIXES.get(name.getNamespaceURI());
        if (prefix != null) {
            text.append(prefix).append(':');
        }
        text.append(name.getLocalPart());
    }

    private void attribute(String name, String value) {
        text.append(' ').append(name).append("=\"");
        escape(value, true);
        text.append('"');
    }

    private void escape(String value, boolean isAttribute) {
        int done = 0;
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            String escaped = c > '>' && c < 0xFFFE ? null : escaped(c, isAttribute);
            if (escaped != null) {
                text.append(value.substring(done, i)).append(escaped);
                done = i + 1;
            }
        }
        text.append(value.substring(done));
    }

    private static @Nullable String escaped(char c, boolean isAttribute) {
        return switch (c) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '\r' -> "&#13;";
            case '"' -> isAttribute ? "&quot;" : null;
            case '\n', '\t' -> null;
            default -> c < ' ' || c >= 0xFFFE ? "\uFFFD" : null;
        };
    }
}
