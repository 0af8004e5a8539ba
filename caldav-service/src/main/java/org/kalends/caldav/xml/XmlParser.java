package org.kalends.caldav.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.kalends.json.Usage;

/** Reads a request's XML. It takes no DTD, so it expands no entity and fetches nothing. */
public final class XmlParser {
    private static final int OCTETS_AN_ELEMENT = 300;

    /** The message names the cause, and is for the client. */
    public static final class InvalidXmlException extends Exception {
        private static final long serialVersionUID = 1L;

        InvalidXmlException(String reason) {
            super(reason, null, false, false);
        }
    }

    private XmlParser() {}

    public static Element parse(byte[] body, int maxDepth) throws InvalidXmlException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(decode(body)));
            Element root = null;
            while (reader.hasNext()) {
                int event = reader.next();
                if (event == XMLStreamConstants.DTD) {
                    throw new InvalidXmlException("The XML has a DOCTYPE, which is not allowed");
                }
                if (event == XMLStreamConstants.START_ELEMENT) {
                    root = element(reader, 1, maxDepth);
                }
            }
            return requireNonNull(root);
        } catch (XMLStreamException | MissingResourceException e) {
            // The JDK's parser lacks the message for one fault within a DOCTYPE, and throws the second instead.
            throw new InvalidXmlException("The body is not well-formed XML: "
                    + String.valueOf(e.getMessage()).replace('\n', ' '));
        }
    }

    /** UTF-8, or UTF-16 with its mark (RFC 4918 section 19). The parser would print a fault in the encoding to the log. */
    private static String decode(byte[] body) throws InvalidXmlException {
        boolean isUtf16 = body.length > 1 && (body[0] & 0xFE) == 0xFE;
        try {
            String text = (isUtf16 ? StandardCharsets.UTF_16 : UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(body))
                    .toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            throw new InvalidXmlException("The XML is neither UTF-8 nor UTF-16");
        }
    }

    private static Element element(XMLStreamReader reader, int depth, int maxDepth)
            throws XMLStreamException, InvalidXmlException {
        if (depth > maxDepth) {
            throw new InvalidXmlException("The XML is nested deeper than maxXmlDepth, which is " + maxDepth);
        }
        Usage.current().hold(OCTETS_AN_ELEMENT * (1L + reader.getAttributeCount()));
        QName name = reader.getName();
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
        }
        List<Element> children = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (int event = reader.next(); event != XMLStreamConstants.END_ELEMENT; event = reader.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                children.add(element(reader, depth + 1, maxDepth));
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            }
        }
        return new Element(name, attributes, children, text.toString());
    }
}
