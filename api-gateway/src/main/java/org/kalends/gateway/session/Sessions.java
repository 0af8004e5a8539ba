package org.kalends.gateway.session;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.kalends.compat.OlderTypes;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.edge.PublicUrl;
import org.kalends.gateway.edge.Routes;
import org.kalends.jmap.Capability;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.query.Collation;
import org.kalends.json.Json;
import org.kalends.kit.AccountObject;
import org.kalends.kit.Digests;
import org.kalends.kit.Limits;
import org.kalends.kit.messaging.Tail;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Builds a user's Session object. */
@Component
public final class Sessions {
    private static final int STATE_OCTETS = 8;
    private static final List<Capability> OF_ACCOUNTS = List.of(
            Capability.CALENDARS,
            Capability.CALENDARS_PARSE,
            Capability.TASKS,
            Capability.TASKS_RECURRENCES,
            Capability.TASKS_ASSIGNEES,
            Capability.TASKS_ALERTS,
            Capability.TASKS_MULTILINGUAL,
            Capability.FEEDS,
            Capability.PRINCIPALS,
            Capability.PRINCIPALS_AVAILABILITY,
            Capability.SCHEDULING);

    private final Limits limits;
    private final PublicUrl publicUrl;
    private final VapidKey vapidKey;
    private final boolean supportsPush;
    private final ObjectNode capabilities = Json.object();

    /** Every response has the state. An entry lasts as long as its sign-in, which is replaced at each renewal. */
    private final Cache<SignIn, KnownState> states =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    private record KnownState(String url, Optional<String> vapidKey, String state) {}

    Sessions(Limits limits, PublicUrl publicUrl, VapidKey vapidKey, Tail tail) {
        this.supportsPush = tail.hasBroker();
        this.vapidKey = vapidKey;
        this.limits = limits;
        this.publicUrl = publicUrl;
        ArrayNode collations = capabilities
                .putObject(Capability.CORE.uri())
                .put("maxSizeUpload", limits.maxSizeUpload())
                .put("maxConcurrentUpload", limits.maxConcurrentUpload())
                .put("maxSizeRequest", limits.maxSizeRequest())
                .put("maxConcurrentRequests", limits.maxConcurrentRequests())
                .put("maxCallsInRequest", limits.maxCallsInRequest())
                .put("maxObjectsInGet", limits.maxObjectsInGet())
                .put("maxObjectsInSet", limits.maxObjectsInSet())
                .putArray("collationAlgorithms");
        Arrays.stream(Collation.values()).map(Collation::identifier).forEach(collations::add);
        OF_ACCOUNTS.forEach(capability -> capabilities.putObject(capability.uri()));
    }

    /** A digest of all else in the Session, so that every replica agrees on it. */
    public String state(SignIn user, String url) {
        Optional<String> key = vapidKey.advertised();
        KnownState known = states.getIfPresent(user);
        if (known == null || !known.url().equals(url) || !known.vapidKey().equals(key)) {
            known = new KnownState(url, key, stateOf(withoutState(user, url, key)));
            states.put(user, known);
        }
        return known.state();
    }

    ObjectNode session(SignIn user, HttpServletRequest request) {
        vapidKey.awaitFirst();
        ObjectNode session = withoutState(user, publicUrl.of(request), vapidKey.advertised());
        return session.put("state", stateOf(session));
    }

    private static String stateOf(ObjectNode session) {
        return HexFormat.of().formatHex(Digests.sha256().digest(Json.bytes(session)), 0, STATE_OCTETS);
    }

    private ObjectNode withoutState(SignIn user, String url, Optional<String> serverKey) {
        ObjectNode session = Json.object().set("capabilities", Json.object().setAll(capabilities));
        serverKey.ifPresent(key -> session.withObjectProperty("capabilities")
                .putObject(Capability.WEBPUSH_VAPID.uri())
                .put("applicationServerKey", key));
        session.withObjectProperty("capabilities")
                .putObject(Capability.WEBSOCKET.uri())
                .put("url", url.replaceFirst("^http", "ws") + Routes.WEBSOCKET)
                .put("supportsPush", supportsPush);
        ObjectNode accounts = session.putObject("accounts");
        user.accounts()
                .forEach(account ->
                        accounts.set(account.id().value(), AccountObject.of(account, user.principalId(), limits)));
        ObjectNode primary = session.putObject("primaryAccounts");
        OF_ACCOUNTS.forEach(
                capability -> primary.put(capability.uri(), user.principalId().value()));
        OlderTypes.advertise(session, new Caller(user.principalId(), user.client(), url));
        return session.put("username", user.username())
                .put("apiUrl", url + Routes.API)
                .put("downloadUrl", url + Routes.DOWNLOAD + "{name}?type={type}")
                .put("uploadUrl", url + Routes.UPLOAD)
                .put(
                        "eventSourceUrl",
                        url + Routes.EVENT_SOURCE + "?types={types}&closeafter={closeafter}&ping={ping}");
    }
}
