package org.kalends.caldav.xml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.namespace.QName;

/** An XML element as WebDAV uses them: with either text or children. */
public record Element(QName name, Map<String, String> attributes, List<Element> children, String text) {
    public static Element of(QName name, Element... children) {
        return of(name, List.of(children));
    }

    public static Element of(QName name, List<Element> children) {
        return new Element(name, Map.of(), children, "");
    }

    public static Element of(QName name, String text) {
        return new Element(name, Map.of(), List.of(), text);
    }

    public static Element href(String href) {
        return of(Names.dav("href"), href);
    }

    public Element with(String attribute, String value) {
        Map<String, String> all = new LinkedHashMap<>(attributes);
        all.put(attribute, value);
        return new Element(name, all, children, text);
    }

    public boolean is(QName other) {
        return name.equals(other);
    }

    public Optional<String> attribute(String attribute) {
        return Optional.ofNullable(attributes.get(attribute));
    }

    public List<Element> all(QName child) {
        return children.stream().filter(each -> each.is(child)).toList();
    }

    public Optional<Element> child(QName child) {
        return children.stream().filter(each -> each.is(child)).findFirst();
    }

    public boolean has(QName child) {
        return child(child).isPresent();
    }

    /** With itself. */
    public int size() {
        return 1 + children.stream().mapToInt(Element::size).sum();
    }
}
