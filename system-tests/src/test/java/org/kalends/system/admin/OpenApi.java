package org.kalends.system.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.kalends.json.Json;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.TestSystem;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The admin API's description, as the gateway serves it. */
public final class OpenApi {
    static final JsonNode DOCUMENT =
            TestSystem.shared().admin("/admin/openapi.json").get().expect(200).json();

    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            builder -> builder.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));
    private static final Map<JsonNode, Schema> COMPILED = new ConcurrentHashMap<>();

    private OpenApi() {}

    /** Fails the test unless the request's parameters, and the answer's status, headers and every field, are described. */
    public static Http.Reply conforming(Http.Reply reply) {
        JsonNode operation = operationOf(reply);

        JsonNode response = resolve(operation.path("responses").path(String.valueOf(reply.status())));
        assertThat(response.isObject())
                .as("%s has %d: %s", reply.request(), reply.status(), reply.text())
                .isTrue();
        if (reply.status() / 100 == 2 && reply.url().getQuery() != null) {
            assertThat(operation
                            .path("parameters")
                            .valueStream()
                            .map(each -> resolve(each).path("name").asString()))
                    .containsAll(Stream.of(reply.url().getQuery().split("&"))
                            .map(pair -> pair.replaceFirst("=.*", ""))
                            .toList());
        }
        response.path("headers")
                .forEachEntry((name, header) -> assertThat(reply.header(name) != null
                                || !resolve(header).path("required").asBoolean(false))
                        .as(name)
                        .isTrue());
        if (response.has("content")) {
            JsonNode schema = response.path("content")
                    .required(reply.header("Content-Type").replaceFirst(";.*", ""))
                    .required("schema");
            assertThat(violations(schema, reply.json()))
                    .as("%s", reply.request())
                    .isEmpty();
        } else {
            assertThat(reply.bytes()).isEmpty();
        }
        return reply;
    }

    static JsonNode operationOf(Http.Reply reply) {

        String template = DOCUMENT.path("paths").propertyNames().stream()
                .filter(path -> reply.url().getPath().matches(path.replaceAll("\\{\\w+}", "[^/]+")))
                .min(Comparator.comparing(path -> path.contains("{")))
                .orElseThrow();
        return DOCUMENT.path("paths").path(template).required(reply.method().toLowerCase(Locale.ROOT));
    }

    /** Stricter than the document, which leaves room for later fields: one that it does not name is a violation. */
    static List<String> violations(JsonNode schema, JsonNode value) {
        return COMPILED.computeIfAbsent(schema, OpenApi::compile).validate(value).stream()
                .map(Object::toString)
                .toList();
    }

    private static Schema compile(JsonNode schema) {
        ObjectNode whole = (ObjectNode) schema.deepCopy();
        close(whole);
        whole.set("$defs", DOCUMENT.at("/components/schemas").deepCopy())
                .path("$defs")
                .forEach(OpenApi::closeParts);
        return REGISTRY.getSchema(Json.text(whole).replace("#/components/schemas/", "#/$defs/"));
    }

    private static void close(JsonNode schema) {
        if (schema.has("$ref") || schema.has("properties")) {
            ((ObjectNode) schema).put("unevaluatedProperties", false);
        }
        closeParts(schema);
    }

    private static void closeParts(JsonNode schema) {
        schema.path("properties").forEach(OpenApi::close);
        schema.optional("items").ifPresent(OpenApi::close);
    }

    private static JsonNode resolve(JsonNode node) {
        return node.has("$ref")
                ? DOCUMENT.requiredAt(node.path("$ref").asString().substring(1))
                : node;
    }
}
