package org.kalends.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An element of a WebDAV answer. Names are local names, and are looked for at any depth. */
public record Xml(org.w3c.dom.Element element) {
    public static Xml of(Http.Reply reply) {
        try {
            return new Xml(DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(reply.bytes()))
                    .getDocumentElement());
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new AssertionError("Not XML: " + reply.text(), e);
        }
    }

    /** The condition that an error names. */
    public static String condition(Http.Reply reply, int status) {
        return of(reply.expect(status)).childNames().get(0);
    }

    public List<Xml> all(String name) {
        return elements(element.getElementsByTagNameNS("*", name));
    }

    public Xml first(String name) {
        assertThat(all(name)).as("%s in %s", name, text()).isNotEmpty();
        return all(name).get(0);
    }

    public String text() {
        return element.getTextContent();
    }

    public String text(String name) {
        return first(name).text();
    }

    public List<String> texts(String name) {
        return all(name).stream().map(Xml::text).toList();
    }

    public List<String> childNames() {
        return elements(element.getChildNodes()).stream()
                .map(child -> child.element.getLocalName())
                .toList();
    }

    public Xml response(String href) {
        return all("response").stream()
                .filter(each -> each.text("href").equals(href))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No response for " + href + " in " + text()));
    }

    /** The hrefs of the responses that have properties. */
    public List<String> found() {
        return all("response").stream()
                .filter(each -> !each.all("propstat").isEmpty())
                .map(each -> each.text("href"))
                .toList();
    }

    /** The hrefs of the responses that have just this status. */
    public List<String> withStatus(int status) {
        return all("response").stream()
                .filter(each ->
                        each.all("propstat").isEmpty() && each.text("status").contains(" " + status + " "))
                .map(each -> each.text("href"))
                .toList();
    }

    /** That of the propstat which has the property. */
    public int statusOf(String property) {
        return all("propstat").stream()
                .filter(each -> each.first("prop").childNames().contains(property))
                .map(each -> Integer.parseInt(each.text("status").split(" ", -1)[1]))
                .findFirst()
                .orElseThrow();
    }

    public List<String> privileges() {
        return all("privilege").stream()
                .flatMap(each -> each.childNames().stream())
                .toList();
    }

    private static List<Xml> elements(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(nodes::item)
                .filter(node -> node.getNodeType() == Node.ELEMENT_NODE)
                .map(node -> new Xml((org.w3c.dom.Element) node))
                .toList();
    }
}
