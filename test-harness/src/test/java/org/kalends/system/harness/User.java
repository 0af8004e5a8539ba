package org.kalends.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.URLEncoder;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A person who talks JMAP to the gateway. All JSON is written as for {@link Terse}. */
public final class User {
    private final URI gateway;
    private final String id;
    private final String email;
    private final String password;
    private volatile @Nullable JsonNode firstSession;
    private volatile @Nullable String defaultCalendarId;

    private User(URI gateway, String id, String email, String password) {
        this.gateway = gateway;
        this.id = id;
        this.email = email;
        this.password = password;
    }

    /** Adds a fresh person to any running system. For the shared one, see {@link TestSystem#newUser()}. */
    public static User add(URI gateway, String adminToken, String properties) {
        String name = "user-" + UUID.randomUUID();
        ObjectNode principal = Json.object()
                .put("type", "individual")
                .put("name", name)
                .put("email", name + "@example.com")
                .put("password", UUID.randomUUID().toString());
        principal.setAll((ObjectNode) Terse.json(properties));
        JsonNode created = Http.to(gateway.resolve("/admin/principals"))
                .bearer(adminToken)
                .json(principal)
                .post()
                .expect(201)
                .json();
        return new User(
                gateway,
                created.required("id").asString(),
                created.required("email").asString(),
                principal.required("password").asString());
    }

    /** A person who is there already. */
    public static User known(URI gateway, String id, String email, String password) {
        return new User(gateway, id, email, password);
    }

    /** The same person, signed in with another password. */
    public User withPassword(String other) {
        return new User(gateway, id, email, other);
    }

    /** The same person, at another gateway. */
    public User through(URI other) {
        return new User(other, id, email, password);
    }

    /** The value of their Authorization header. */
    public String authorization() {
        return Http.basicValue(email, password);
    }

    /** The id of both the principal and the account. */
    public String id() {
        return id;
    }

    public String email() {
        return email;
    }

    public String password() {
        return password;
    }

    /** The calendar that was the default when this was first asked. */
    public String defaultCalendarId() {
        if (defaultCalendarId == null) {
            defaultCalendarId = call("Calendar/get", "{}")
                    .required("list")
                    .valueStream()
                    .filter(calendar -> calendar.path("isDefault").asBoolean())
                    .map(calendar -> calendar.required("id").asString())
                    .findFirst()
                    .orElseThrow();
        }
        return defaultCalendarId;
    }

    /** A request with this user's credentials, to a path or to an absolute URL from the Session. */
    public Http http(String target) {
        return Http.to(gateway.resolve(target)).basic(email, password);
    }

    /** The Session as it is now. */
    public JsonNode session() {
        Http.Reply reply = http("/.well-known/jmap").get();
        String location = reply.header("Location");
        return (location == null ? reply : http(location).get()).expect(200).json();
    }

    public String apiUrl() {
        return fromSession("apiUrl").asString();
    }

    /** Makes one call, in the user's own account unless it names another, and returns the response's arguments. */
    public JsonNode call(String method, String arguments, Object... values) {
        return call(method, Terse.json(arguments, values));
    }

    public JsonNode call(String method, JsonNode arguments) {
        return invoke(method, arguments, method);
    }

    /** Makes a call that must fail, and returns the error, with its {@code type}. */
    public JsonNode error(String method, String arguments, Object... values) {
        return invoke(method, Terse.json(arguments, values), "error");
    }

    /** Creates one object of a type such as {@code Calendar}, which must succeed, and returns its id. */
    public String create(String type, String object, Object... values) {
        ObjectNode arguments = Json.object();
        arguments.putObject("create").set("new", Terse.json(object, values));
        JsonNode result = call(type + "/set", arguments);
        assertThat(result.path("created").has("new"))
                .as("created by %s", result)
                .isTrue();
        return result.at("/created/new/id").asString();
    }

    /**
     * Sends a whole Request, or just its array of method calls, and returns the whole Response. Where they are left
     * out, {@code using} is every capability, and a call's {@code accountId} the user's own.
     */
    public JsonNode request(String request, Object... values) {
        return request(Terse.json(request, values));
    }

    public JsonNode request(JsonNode request) {
        ObjectNode whole = request.isArray()
                ? Json.object().set("methodCalls", request.deepCopy())
                : (ObjectNode) request.deepCopy();
        if (!whole.has("using")) {
            fromSession("capabilities").propertyNames().forEach(whole.putArray("using")::add);
        }
        for (JsonNode call : whole.path("methodCalls")) {
            if (call.get(1) instanceof ObjectNode arguments
                    && !call.get(0).asString().matches("(Core|PushSubscription)/.*")
                    && !arguments.has("accountId")
                    && !arguments.has("#accountId")) {
                arguments.put("accountId", id);
            }
        }
        return http(apiUrl()).json(whole).post().expect(200).json();
    }

    /** Uploads to the user's own account, which must succeed, and returns the blob's id. */
    public String upload(String type, byte[] bytes) {
        return http(uploadUrl(id))
                .body(type, bytes)
                .post()
                .expect(201)
                .json()
                .required("blobId")
                .asString();
    }

    public Http.Reply download(String blobId) {
        return http(downloadUrl(id, blobId, "application/octet-stream", "blob")).get();
    }

    public String uploadUrl(String accountId) {
        return expand("uploadUrl", Map.of("accountId", accountId));
    }

    public String downloadUrl(String accountId, String blobId, String type, String name) {
        return expand("downloadUrl", Map.of("accountId", accountId, "blobId", blobId, "type", type, "name", name));
    }

    private JsonNode invoke(String method, JsonNode arguments, String expected) {
        ArrayNode calls = Json.array();
        calls.addArray().add(method).add(arguments).add("0");
        JsonNode response = request(calls).at("/methodResponses/0");
        assertThat(response.path(0).asString())
                .as("%s answered %s", method, response)
                .isEqualTo(expected);
        return response.required(1);
    }

    private String expand(String template, Map<String, String> variables) {
        String url = fromSession(template).asString();
        for (Map.Entry<String, String> variable : variables.entrySet()) {
            String value = URLEncoder.encode(variable.getValue(), UTF_8).replace("+", "%20");
            url = url.replace("{" + variable.getKey() + "}", value);
        }
        return url;
    }

    private JsonNode fromSession(String property) {
        if (firstSession == null) {
            firstSession = session();
        }
        return firstSession.required(property);
    }
}
