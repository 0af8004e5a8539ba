package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.kalends.json.Json;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;

/** The conversion draft's examples, read by the rules of its section on notation. */
class DraftExamplesTest {
    /** Maps whose keys the draft leaves to the implementation. */
    private static final Set<String> ID_MAPS =
            Set.of("alerts", "links", "locations", "participants", "virtualLocations");

    /** What the examples leave out, though the draft's text asks for it or allows it. */
    private static final Set<String> MAY_BE_ADDED = Set.of("rel", "iCalendar");

    @TestFactory
    List<DynamicTest> eachExampleConverts() throws Exception {
        Path draft = Ics.corpus("conversion/ietf-jscalendar-icalendar/draft-ietf-calext-jscalendar-icalendar.xml");
        DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
        factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
        factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        NodeList figures = factory.newDocumentBuilder().parse(draft.toFile()).getElementsByTagName("figure");
        List<DynamicTest> tests = new ArrayList<>();
        for (int i = 0; i < figures.getLength(); i++) {
            Element figure = (Element) figures.item(i);
            NodeList sources = figure.getElementsByTagName("sourcecode");
            if (figure.getAttribute("anchor").startsWith("test-")) {
                String ical = sources.item(0).getTextContent().strip();
                String json = sources.item(1).getTextContent().strip();
                tests.add(DynamicTest.dynamicTest(
                        figure.getAttribute("anchor"), () -> check(ical, Fragments.group(json))));
            }
        }
        assertThat(tests).hasSize(88);
        return tests;
    }

    /** The way back must give the same, even to a reader that passes over our own extension. */
    private static void check(String example, ObjectNode expected) {
        ParsedCalendar read = Ics.read(Fragments.calendar(example).getBytes(UTF_8));
        assertMatches(read.toGroup(), expected);
        String file = Written.file(read.group(), Written.entries(read));
        Written.assertSame(Written.read(file), Written.entries(read), file);
        String foreign = file.replace(Remainder.NAME, "X-UNKNOWN");
        assertMatches(withoutKept(Ics.read(foreign.getBytes(UTF_8)).toGroup()), withoutKept(expected));
    }

    private static ObjectNode withoutKept(ObjectNode group) {
        dropKept(group);
        return group;
    }

    private static void dropKept(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.remove(object.propertyNames().stream()
                    .filter(name -> name.startsWith(Target.ICALENDAR))
                    .toList());
        }
        node.forEach(DraftExamplesTest::dropKept);
    }

    private static void assertMatches(ObjectNode group, ObjectNode expected) {
        assertThat((Object) group)
                .matches(
                        own -> matches(expected.deepCopy().without("entries"), (JsonNode) own, true),
                        expected.toString());
        if (expected.has("entries")) {
            assertThat(group.path("entries").size())
                    .isEqualTo(expected.path("entries").size());
        }
        for (JsonNode entry : expected.path("entries")) {
            assertThat(group.path("entries").valueStream().toList())
                    .as("%s", entry)
                    .anyMatch(actual -> matches(entry, actual, true));
        }
    }

    private static boolean matches(JsonNode expected, JsonNode actual, boolean mayHaveMore) {
        if (expected.isArray() && expected.path(0).isArray()) {
            return expected.size() == actual.size()
                    && expected.valueStream()
                            .allMatch(item -> actual.valueStream().anyMatch(other -> Json.same(item, other)));
        }
        if (!expected.isObject() || !actual.isObject()) {
            return Json.same(expected, actual) || (actual.isMissingNode() && expected.equals(BooleanNode.FALSE));
        }
        boolean noExtras =
                actual.propertyNames().stream().allMatch(name -> expected.has(name) || MAY_BE_ADDED.contains(name));
        return (mayHaveMore || expected.has("...") || noExtras)
                && expected.propertyStream().allMatch(member -> {
                    JsonNode found = actual.path(member.getKey());
                    if (ID_MAPS.contains(member.getKey())) {
                        return member.getValue().size() == found.size()
                                && member.getValue()
                                        .propertyStream()
                                        .allMatch(entry -> found.has(entry.getKey())
                                                ? matches(entry.getValue(), found.path(entry.getKey()), false)
                                                : found.valueStream()
                                                        .anyMatch(other -> matches(entry.getValue(), other, false)));
                    }
                    return member.getKey().equals("...") || matches(member.getValue(), found, false);
                });
    }

    @Test
    void keysAreTheUuidsThatTheDraftSuggests() {
        assertThat(Keys.derive("mailto:foo@example.com")).isEqualTo("59eb121c-e8f2-558a-9049-ef750a5976bd");
    }
}
