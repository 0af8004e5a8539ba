package org.kalends.icalendar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

/** The conversion draft's examples that concern events, read by the rules of its section on notation. */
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
                JsonNode expected = Json.parseObject(json.startsWith("{") ? json : "{" + json + "}");
                boolean group = expected.path("@type").asString("").equals("Group");
                if (!ical.contains("BEGIN:VTODO") && (!group || expected.has("entries"))) {
                    tests.add(DynamicTest.dynamicTest(
                            figure.getAttribute("anchor"),
                            () -> check(
                                    ical,
                                    group
                                            ? expected.path("entries")
                                            : Json.array().add(expected))));
                }
            }
        }
        assertThat(tests).hasSize(75);
        return tests;
    }

    private static void check(String example, JsonNode expected) {
        List<ObjectNode> events = Ics.events(Ics.read(complete(example).getBytes(UTF_8)));
        assertThat(events).hasSize(expected.size());
        for (JsonNode entry : expected) {
            assertThat(events).as("%s", entry).anyMatch(event -> matches(entry, event, true));
        }
    }

    /** Supplies the components and mandatory properties that an example implies. */
    private static String complete(String example) {
        String text = example.contains("BEGIN:VEVENT") ? example : "BEGIN:VEVENT\n" + example;
        Deque<String> open = new ArrayDeque<>();
        List<String> lines = new ArrayList<>();
        Deque<Integer> begins = new ArrayDeque<>();
        Deque<String> rest = new ArrayDeque<>(
                text.lines().filter(line -> !line.strip().equals("...")).toList());
        while (!rest.isEmpty() || !open.isEmpty()) {
            String line = rest.isEmpty() ? "END:" + open.peek() : rest.poll();
            if (line.startsWith("BEGIN:")) {
                open.push(line.substring("BEGIN:".length()));
                begins.push(lines.size());
            } else if (line.startsWith("END:")) {
                List<String> own = List.copyOf(lines.subList(begins.pop(), lines.size()));
                Map<String, String> mandatory = Map.of("VEVENT", "DTSTART:20060102T030405Z", "VALARM", "TRIGGER:PT0S");
                Optional.ofNullable(mandatory.get(open.pop()))
                        .filter(property -> own.stream().noneMatch(other -> other.startsWith(property.substring(0, 7))))
                        .ifPresent(lines::add);
            }
            lines.add(line);
        }
        return String.join("\r\n", lines);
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
