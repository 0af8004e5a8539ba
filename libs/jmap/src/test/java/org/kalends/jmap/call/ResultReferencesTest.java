package org.kalends.jmap.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kalends.jmap.Invocation;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.MethodResponse;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

class ResultReferencesTest {
    private final List<MethodResponse> responses = List.of(
            MethodResponse.of(
                    "Foo/get",
                    json("{'list':[{'id':'a','tags':['x','y']},{'id':'b','tags':['z']}],'*':1,'a/b':2}"),
                    "0"),
            MethodResponse.of("Foo/set", json("{}"), "0"));
    private final ResultReferences references = new ResultReferences(responses, 1000);

    private static ObjectNode json(String text) {
        return Json.parseObject(text.replace('\'', '"'));
    }

    private static Invocation referring(String resultOf, String name, String path) {
        ObjectNode reference =
                Json.object().put("resultOf", resultOf).put("name", name).put("path", path);
        return new Invocation("Bar/get", Json.object().set("#ids", reference), "1");
    }

    private void assertFails(Invocation call, MethodError.Type type) {
        assertThatThrownBy(() -> references.resolve(call))
                .isInstanceOfSatisfying(
                        MethodError.class, error -> assertThat(error.type()).isEqualTo(type));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"/list/*/id|['a','b']", "/list/*/tags|['x','y','z']", "/list/1/id|'b'", "/*|1", "/a~1b|2"})
    void followsThePath(String path, String value) {
        assertThat(references.resolve(referring("0", "Foo/get", path)).arguments())
                .isEqualTo(json("{'ids':" + value + "}"));
    }

    @ParameterizedTest
    @CsvSource({"9,Foo/get,/list", "0,Foo/set,''", "0,Foo/get,list", "0,Foo/get,/list/01", "0,Foo/get,/list/*/none"})
    void failsWhereItLeadsNowhere(String resultOf, String name, String path) {
        assertFails(referring(resultOf, name, path), MethodError.Type.INVALID_RESULT_REFERENCE);
    }

    @Test
    void anArgumentInBothFormsIsInvalid() {
        Invocation call = referring("0", "Foo/get", "/list");
        call.arguments().putNull("ids");
        assertFails(call, MethodError.Type.INVALID_ARGUMENTS);
    }

    @Test
    void referencesCannotMultiplyAResponseWithoutBound() {
        Invocation call = referring("0", "Foo/get", "");
        IntStream.range(0, 20)
                .forEach(i -> call.arguments().set("#copy" + i, call.arguments().get("#ids")));
        assertFails(call, MethodError.Type.REQUEST_TOO_LARGE);
    }
}
