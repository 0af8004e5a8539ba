package org.kalends.caldav.backend;

import static java.util.Objects.requireNonNullElse;
import static org.kalends.caldav.xml.Names.dav;

import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.Exchange;
import org.kalends.contracts.Service;
import org.kalends.contracts.caldav.Home;
import org.kalends.contracts.caldav.Listing;
import org.kalends.contracts.caldav.ResourceQuery;
import org.kalends.contracts.caldav.ResourceWrite;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.jmap.Capability;
import org.kalends.jmap.Invocation;
import org.kalends.jmap.MethodResponse;
import org.kalends.jmap.Request;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.http.Spool;
import org.kalends.kit.internal.InternalClient;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.databind.node.ObjectNode;

/** The other services, as one user calls them during one request. */
public final class Services {
    private static final int MAX_PROBLEM_OCTETS = 10_000;
    private static final String TOKEN = "urn:kalends:sync:";
    private static final Set<Capability> USING = EnumSet.of(
            Capability.CORE,
            Capability.CALENDARS,
            Capability.TASKS,
            Capability.PRINCIPALS,
            Capability.PRINCIPALS_AVAILABILITY);

    private final InternalClient client;
    private final Exchange exchange;
    private final Map<String, Optional<Home.Collection>> bySegment = new HashMap<>();
    private @Nullable Home home;

    public Services(InternalClient client, Exchange exchange) {
        this.client = client;
        this.exchange = exchange;
    }

    public Home home() {
        if (home == null) {
            home = fetchHome(null);
        }
        return home;
    }

    public boolean isOwn(CalendarAddress address) {
        return home().addresses().stream().map(CalendarAddress::new).anyMatch(address::equals);
    }

    public Optional<Home.Collection> collection(String segment) {
        return bySegment.computeIfAbsent(
                segment,
                unused -> (home == null ? fetchHome(segment) : home)
                        .collections().stream()
                                .filter(each -> each.segment().equals(segment))
                                .findFirst());
    }

    private Home fetchHome(@Nullable String segment) {
        return ask(
                Service.CALENDAR_SERVICE,
                Home.PATH,
                new Home.Query(exchange.user(), segment),
                answer -> Json.MAPPER.readValue(answer.body(), Home.class));
    }

    /** Of those that the user may read, by id. */
    public Map<Id, String> states(List<Home.Collection> collections) {
        ResourceQuery.StatesQuery query = new ResourceQuery.StatesQuery(
                exchange.user(), collections.stream().map(Home.Collection::ref).toList());
        return client.post(Service.EVENT_SERVICE, ResourceQuery.STATES_PATH, query, ResourceQuery.States.class)
                .byCollection();
    }

    /** A sync token must be a URI. */
    public static String token(String state) {
        return TOKEN + state;
    }

    public static String state(String token) {
        if (!token.startsWith(TOKEN)) {
            throw invalidToken("The token is not one that this server gave");
        }
        return token.substring(TOKEN.length());
    }

    public static DavError invalidToken(String cause) {
        return DavError.forbidden(dav("valid-sync-token"), cause);
    }

    public Listing.End list(ResourceQuery query, Listing listing) {
        return ask(Service.EVENT_SERVICE, ResourceQuery.PATH, query, answer -> Listing.read(answer.body(), listing));
    }

    public ResourceWrite.Result write(ResourceWrite write) {
        return client.post(Service.EVENT_SERVICE, ResourceWrite.PATH, write, ResourceWrite.Result.class);
    }

    private <T> T ask(Service service, String path, Object query, InternalClient.Reader<T> reader) {
        return client.exchange(
                service, HttpMethod.POST, path, MediaType.APPLICATION_JSON, Spool.of(Json.bytes(query)), answer -> {
                    HttpStatus status = requireNonNullElse(HttpStatus.resolve(answer.status()), HttpStatus.BAD_GATEWAY);
                    return switch (status) {
                        case OK -> reader.read(answer);
                        case NOT_FOUND -> throw DavError.notFound();
                        case FORBIDDEN ->
                            throw DavError.needs(dav("read"), exchange.href(exchange.location()), detail(answer));
                        case GONE -> throw invalidToken(detail(answer));
                        case CONTENT_TOO_LARGE -> throw DavError.tooMany(detail(answer));
                        default ->
                            throw new DavError(
                                    HttpStatus.SERVICE_UNAVAILABLE,
                                    service.moduleName() + " answered " + answer.status());
                    };
                });
    }

    private static String detail(InternalClient.Answer answer) throws IOException {
        return Json.parseUtf8(answer.body().readNBytes(MAX_PROBLEM_OCTETS))
                .path("detail")
                .asString("");
    }

    /** The arguments for a call in the user's own account. */
    public ObjectNode arguments() {
        return Json.object().put("accountId", exchange.user().value());
    }

    /** Makes a JMAP call, and throws for a method-level error. */
    public ObjectNode call(Service service, String method, ObjectNode arguments) {
        MethodResponse response = calls(service, method, List.of(arguments)).get(0);
        if (!response.isError()) {
            return response.arguments();
        }
        String cause = response.arguments().path("description").asString("");
        throw switch (response.arguments().path("type").asString("")) {
            case "accountNotFound" -> DavError.notFound();
            case "forbidden" -> new DavError(HttpStatus.FORBIDDEN, cause);
            case "cannotCalculateChanges" -> invalidToken(cause);
            case "invalidArguments" -> DavError.badRequest(cause);
            case "requestTooLarge", "tooLarge" -> DavError.tooMany(cause);
            case "serverPartialFail" -> new DavError(HttpStatus.GATEWAY_TIMEOUT, cause);
            default -> new DavError(HttpStatus.SERVICE_UNAVAILABLE, cause);
        };
    }

    /** One response for each, errors among them. */
    public List<MethodResponse> calls(Service service, String method, List<ObjectNode> arguments) {
        Request request = new Request(
                USING,
                arguments.stream()
                        .map(each -> new Invocation(method, each, "0"))
                        .toList(),
                null);
        Caller caller = new Caller(
                exchange.user(), ClientOptions.CONFORMING, exchange.request().publicUrl());
        return client.post(
                        service,
                        JmapBatch.PATH,
                        new JmapBatch(caller, request),
                        answer -> JmapBatch.readResult(answer.body()))
                .responses();
    }
}
