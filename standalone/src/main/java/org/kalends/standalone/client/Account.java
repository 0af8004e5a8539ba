package org.kalends.standalone.client;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.kalends.contracts.calls.Export;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The signed-in user's calendar account, as the JMAP Session describes it. */
public final class Account {
    private static final String CORE = "urn:ietf:params:jmap:core";
    private static final String CALENDARS = "urn:ietf:params:jmap:calendars";
    private static final String TASKS = "urn:ietf:params:jmap:tasks";

    private final Connection connection;
    private final JsonNode session;
    private final URI apiUrl;
    private final String id;

    private Account(Connection connection, JsonNode session, URI apiUrl, String id) {
        this.connection = connection;
        this.session = session;
        this.apiUrl = apiUrl;
        this.id = id;
    }

    public static Account discover(Connection connection) {
        URI url = connection.url(".well-known/jmap");
        JsonNode session = connection.get(url);
        String id = session.path("primaryAccounts")
                .path(CALENDARS)
                .stringValueOpt()
                .orElseThrow(() -> new ClientException(url + " offers no calendar account"));
        return new Account(
                connection, session, ServerOptions.parse(session.path("apiUrl").asString("")), id);
    }

    public String id() {
        return id;
    }

    /** A limit of RFC 8620, such as maxObjectsInSet. */
    int limit(String name) {
        long limit = session.path("capabilities").path(CORE).path(name).asLong(0);
        if (limit < 1) {
            throw new ClientException("the server's Session has no " + name);
        }
        return (int) Math.min(limit, Integer.MAX_VALUE);
    }

    boolean offers(EntryKind kind) {
        return kind == EntryKind.EVENT || session.path("capabilities").has(TASKS);
    }

    JsonNode calendarCapability(String name) {
        return session.path("accounts")
                .path(id)
                .path("accountCapabilities")
                .path(CALENDARS)
                .path(name);
    }

    /** The whole Request that makes this call. */
    ObjectNode request(String method, ObjectNode arguments) {
        ObjectNode request = Json.object();
        request.putArray("using").add(CORE).add(method.startsWith("Task") ? TASKS : CALENDARS);
        request.putArray("methodCalls")
                .addArray()
                .add(method)
                .add(Json.object().put("accountId", id).setAll(arguments))
                .add("0");
        return request;
    }

    /** The arguments of the method's response. */
    public JsonNode call(String method, ObjectNode arguments) {
        JsonNode response =
                connection.send("POST", apiUrl, request(method, arguments)).at("/methodResponses/0");
        if (!response.path(0).asString("").equals(method)) {
            throw new ClientException(method + " failed: " + describe(response.path(1)));
        }
        return response.path(1);
    }

    /** Returns the blob's id. */
    String upload(byte[] content) {
        URI url = ServerOptions.parse(session.path("uploadUrl").asString("").replace("{accountId}", id));
        return connection.upload(url, content).path("blobId").asString("");
    }

    /** Without the id of any collection, the whole account. The Session has no place for this route, which lies beside the API's. */
    void export(Map<EntryKind, String> collectionIds, Export.Format format, Path file) {
        String query = "?format=" + format.publicName()
                + collectionIds.entrySet().stream()
                        .map(each -> "&" + Vocabulary.of(each.getKey()).exportParameter() + "=" + each.getValue())
                        .collect(Collectors.joining());
        connection.download(apiUrl.resolve("export/" + id + query), file);
    }

    /** A method error or a SetError, in words. */
    public static String describe(JsonNode error) {
        String type = error.path("type").asString("no answer");
        return error.path("description")
                .stringValueOpt()
                .or(() -> error.optional("properties").map(JsonNode::toString))
                .map(description -> description + " (" + type + ")")
                .orElse(type);
    }
}
