package org.kalends.caldav.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XmlTest {
    private static Element roundTrip(Element child) throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        XmlWriter writer = new XmlWriter(out, Names.dav("root"));
        writer.write(child);
        writer.end();
        return XmlParser.parse(out.toByteArray(), 8).children().get(0);
    }

    @Test
    void anyTextComesBackAsText() throws Exception {
        Random random = new Random(1);
        List<String> pieces =
                List.of("<", ">", "&", "]]>", "\"", "'", "\r\n", "\t", "&#13;", "é", "📅", "</D:root>", "a");
        for (int i = 0; i < 200; i++) {
            String text = random.ints(8, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            assertThat(roundTrip(Element.of(Names.dav("a"), text)).text()).isEqualTo(text);
        }
    }

    @Test
    void whatXmlForbidsIsReplaced() throws Exception {
        assertThat(roundTrip(Element.of(Names.dav("a"), "a\u0001\uFFFE")).text())
                .isEqualTo("a\uFFFD\uFFFD");
    }

    @Test
    void aForeignNameKeepsItsNamespace() throws Exception {
        Element outer = Element.of(new QName("urn:\"<&", "a"), Element.of(new QName("b")));
        assertThat(roundTrip(outer)).isEqualTo(outer);
    }

    @Test
    void utf16IsRead() throws Exception {
        assertThat(XmlParser.parse(
                                "<?xml version='1.0' encoding='UTF-16'?><a>é</a>".getBytes(StandardCharsets.UTF_16), 8)
                        .text())
                .isEqualTo("é");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                " ",
                "<a>",
                "<a/><b/>",
                "<x:a/>",
                "<a>&b;</a>",
                "<!DOCTYPE a><a/>",
                "<!DOCTYPE a SYSTEM 'none.dtd'><a/>",
                "<!DOCTYPE a [\u0001]><a/>",
                "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>",
                "<a><a><a/></a></a>"
            })
    void whatIsMalformedTooDeepOrHasADoctypeIsRefused(String body) {
        assertThatThrownBy(() -> XmlParser.parse(body.getBytes(UTF_8), 2))
                .isInstanceOf(XmlParser.InvalidXmlException.class);
    }
}
