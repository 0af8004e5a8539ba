package org.kalends.system.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.admin.Admin.PRINCIPALS;
import static org.kalends.system.admin.OpenApi.DOCUMENT;
import static org.kalends.system.admin.OpenApi.conforming;

import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.calendar.audit.AuditLog;
import org.kalends.contracts.calls.AdminCalls;
import org.kalends.contracts.operations.Replay;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.jmap.WireNames;
import org.kalends.json.Json;
import org.kalends.scheduling.log.Direction;
import org.kalends.system.harness.Http;
import org.kalends.system.harness.Terse;
import org.kalends.system.harness.TestSystem;
import org.kalends.system.harness.User;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The routes for dead letters and rebuilds are held against the document wherever {@link Operator} calls them. */
class OpenApiTest {
    private static final String FULL = """
            {'type': 'individual', 'name': 'Jane', 'email': '%s', 'aliases': ['%s'], 'description': 'Desk 4', 'disabled': false,
             'timeZone': 'Asia/Tokyo', 'workingHours': [{'days': ['mo'], 'start': '09:00', 'end': '17:30'}],
             'password': 'correct horse', 'members': [], 'delegates': []}""";

    private final TestSystem system = TestSystem.shared();

    private static List<String> complaints(JsonNode document) {
        ParseOptions options = new ParseOptions();
        options.setValidateInternalRefs(true);
        return new OpenAPIV3Parser()
                .readContents(Json.text(document), null, options)
                .getMessages();
    }

    @Test
    void theDocumentIsValidOpenApi() {
        ObjectNode spoilt = (ObjectNode) DOCUMENT.deepCopy();
        spoilt.withObject("/paths/~1admin~1audit/get").put("summry", "A slip");

        assertThat(DOCUMENT.path("openapi").asString()).startsWith("3.1.");
        assertThat(complaints(DOCUMENT)).isEmpty();
        assertThat(complaints(spoilt)).isNotEmpty();
        assertThat(DOCUMENT.findValuesAsString("$ref"))
                .allMatch(reference -> DOCUMENT.at(reference.substring(1)).isObject());
    }

    @Test
    void itHasEveryAdminRouteOfTheServicesAndNoOther() {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AnnotationTypeFilter(RestController.class));

        assertThat(DOCUMENT.path("paths")
                        .propertyStream()
                        .flatMap(path -> path.getValue().propertyNames().stream()
                                .filter(name -> !name.equals("parameters"))
                                .map(method -> method.toUpperCase(Locale.ROOT) + " " + path.getKey())))
                .containsExactlyInAnyOrderElementsOf(scanner.findCandidateComponents("org.kalends").stream()
                        .flatMap(found -> routes(ClassUtils.resolveClassName(found.getBeanClassName(), null)))
                        .filter(route -> route.contains(" /admin/") && !route.endsWith("/**"))
                        .toList());
    }

    private static Stream<String> routes(Class<?> controller) {
        RequestMapping shared = AnnotatedElementUtils.findMergedAnnotation(controller, RequestMapping.class);
        String prefix = shared == null ? "" : shared.path()[0];
        return Stream.of(controller.getDeclaredMethods())
                .map(method -> AnnotatedElementUtils.findMergedAnnotation(method, RequestMapping.class))
                .filter(Objects::nonNull)
                .flatMap(mapping -> Stream.of(mapping.method())
                        .flatMap(method -> (mapping.path().length == 0 ? Stream.of("") : Stream.of(mapping.path()))
                                .map(path -> method + " " + (prefix + path).replace(AdminCalls.PREFIX, ""))));
    }

    @Test
    void itsEnumerationsAreThoseOfTheCode() {
        assertEnum("AuditAction", AuditLog.Action.values());
        assertEnum("Direction", Direction.values());
        assertEnum("MessageOutcome", Outcome.values());
        assertEnum("MessageStatus", Outcome.Status.values());
        assertEnum("ReplayOutcome", Replay.Outcome.values());
    }

    private static void assertEnum(String schema, Enum<?>[] constants) {
        assertThat(DOCUMENT.at("/components/schemas/" + schema + "/enum")
                        .valueStream()
                        .map(JsonNode::asString))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(constants).map(WireNames::of).toList());
    }

    /** Sends a body that the document must allow exactly if the server does. */
    private JsonNode send(String method, String path, JsonNode body, int status) {
        Http.Reply reply =
                conforming(system.admin(path).json(body).send(method)).expect(status);
        JsonNode schema = OpenApi.operationOf(reply).requiredAt("/requestBody/content/application~1json/schema");
        assertThat(OpenApi.violations(schema, body).isEmpty()).as("%s", body).isEqualTo(status != 400);
        return reply.json();
    }

    private JsonNode get(String path) {
        return conforming(system.admin(path).get()).expect(200).json();
    }

    @Test
    void principalsAndCredentialsConform() {
        String email = Admin.freshEmail();
        String path = PRINCIPALS + "/"
                + send("POST", PRINCIPALS, Terse.json(FULL, email, Admin.freshEmail()), 201)
                        .path("id")
                        .asString();
        send("POST", PRINCIPALS, Terse.json("{'type': 'group', 'name': 'Bare'}"), 201);
        assertThat(get(PRINCIPALS + "?email=" + email)).containsExactly(get(path));
        send(
                "PATCH",
                path,
                Terse.json("{'aliases': null, 'workingHours': null, 'password': null, 'disabled': null}"),
                200);
        send(
                "POST",
                path + "/app-passwords",
                Terse.json("{'name': 'Old', 'lenient': true, 'jscalendarVersion': '1.0'}"),
                201);
        JsonNode phone = send("POST", path + "/app-passwords", Terse.json("{'name': 'Phone'}"), 201);
        assertThat(get(path + "/app-passwords")).hasSize(2);
        conforming(system.admin(path + "/app-passwords/" + phone.path("id").asString())
                        .delete())
                .expect(204);
        conforming(system.admin(path + "/oidc-subject").delete()).expect(404);
        conforming(system.admin(path).delete()).expect(204);
    }

    @Test
    void theLogsAndTheKeysConform() {
        User organizer = system.newUser();
        organizer.call(
                "CalendarEvent/set",
                """
                {'sendSchedulingMessages': true, 'create': {'k': {'calendarIds': {'%s': true}, 'start': '2027-03-01T09:00:00',
                 'participants': {'g': {'calendarAddress': 'mailto:%s'}}}}}""",
                organizer.defaultCalendarId(),
                system.newUser().email());

        Operator.eventually(
                () -> get("/admin/scheduling/messages?account=" + organizer.id())
                        .path("entries"),
                entries -> !entries.isEmpty());
        get("/admin/scheduling/messages?limit=50");
        assertThat(get("/admin/audit?limit=50").path("entries")).isNotEmpty();
        get("/admin/audit?limit=1&before=1000000&principal=" + organizer.id());
        get("/admin/push/vapid-keys");
        get("/admin/rebuilds/alerts");
        get("/admin/openapi.json");
    }

    @Test
    void refusalsConform() {
        send("POST", PRINCIPALS, Terse.json("{'type': 'group', 'name': 'Team', 'colour': 'red'}"), 400);
        send("POST", PRINCIPALS, Terse.json("{'type': 'robot', 'name': 'Team'}"), 400);
        send("POST", PRINCIPALS, Terse.json("{'type': 'group'}"), 400);
        send("POST", PRINCIPALS, Terse.json(FULL, system.newUser().email(), Admin.freshEmail()), 409);
        conforming(system.admin(PRINCIPALS).body("text/plain", "{}").post()).expect(415);
        conforming(system.admin(PRINCIPALS)
                        .body("application/json", " ".repeat(2_000_001))
                        .post())
                .expect(413);
        conforming(system.admin(PRINCIPALS + "/nobody").get()).expect(404);
        conforming(system.admin("/admin/audit?limit=0").get()).expect(400);
        conforming(system.admin("/admin/scheduling/messages?status=lost").get()).expect(400);
        conforming(system.admin("/admin/rebuilds/everything").post()).expect(404);
        conforming(system.admin("/admin/rebuilds/alerts?acount=p1").post()).expect(400);
        conforming(system.admin("/admin/rebuilds/directory/none").get()).expect(404);
    }

    @Test
    void everyOperationNeedsTheToken() {
        DOCUMENT.path("paths")
                .forEachEntry((path, operations) -> operations.propertyNames().stream()
                        .filter(name -> !name.equals("parameters"))
                        .forEach(method -> conforming(
                                        system.http(path.replaceAll("[{}]", "")).send(method.toUpperCase(Locale.ROOT)))
                                .expect(401)));
    }

    @Test
    void aFieldThatTheDocumentLacksIsNoticed() {
        ObjectNode keys = (ObjectNode) get("/admin/push/vapid-keys");
        ((ObjectNode) keys.at("/keys/0")).put("privateKey", "");

        assertThat(OpenApi.violations(Terse.json("{'$ref': '#/components/schemas/VapidKeys'}"), keys))
                .isNotEmpty();
    }
}
