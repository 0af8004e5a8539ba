package org.kalends.gateway.session;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.HexFormat;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.edge.PublicUrl;
import org.kalends.gateway.edge.Routes;
import org.kalends.jmap.Capability;
import org.kalends.jmap.query.Collation;
import org.kalends.json.Json;
import org.kalends.kit.Digests;
import org.kalends.kit.Limits;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Builds a user's Session object. */
@Component
public final class Sessions {
    private static final int STATE_OCTETS = 8;

    private final Limits limits;
    private final PublicUrl publicUrl;
    private final ObjectNode capabilities = Json.object();

    Sessions(Limits limits, PublicUrl publicUrl) {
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
        capabilities.putObject(Capability.CALENDARS.uri());
        capabilities.putObject(Capability.CALENDARS_PARSE.uri());
        capabilities.putObject(Capability.FEEDS.uri());
    }

    /** A digest of all else in the Session, so that every replica agrees on it. */
    public String state(SignIn user, HttpServletRequest request) {
        return stateOf(withoutState(user, publicUrl.of(request)));
    }

    ObjectNode session(SignIn user, HttpServletRequest request) {
        ObjectNode session = withoutState(user, publicUrl.of(request));
        return session.put("state", stateOf(session));
    }

    private static String stateOf(ObjectNode session) {
        return HexFormat.of().formatHex(Digests.sha256().digest(Json.bytes(session)), 0, STATE_OCTETS);
    }

    private ObjectNode withoutState(SignIn user, String url) {
        ObjectNode session = Json.object().set("capabilities", capabilities);
        ObjectNode accounts = session.putObject("accounts");
        user.accounts().forEach(account -> accounts.set(account.id().value(), account(account)));
        session.putObject("primaryAccounts")
                .put(Capability.CALENDARS.uri(), user.principalId().value())
                .put(Capability.FEEDS.uri(), user.principalId().value())
                .put(Capability.CALENDARS_PARSE.uri(), user.principalId().value());
        return session.put("username", user.username())
                .put("apiUrl", url + Routes.API)
                .put("downloadUrl", url + Routes.DOWNLOAD + "{name}?type={type}")
                .put("uploadUrl", url + Routes.UPLOAD)
                .put(
                        "eventSourceUrl",
                        url + Routes.EVENT_SOURCE + "?types={types}&closeafter={closeafter}&ping={ping}");
    }

    private ObjectNode account(SignIn.Account account) {
        ObjectNode json = Json.object()
                .put("name", account.name())
                .put("isPersonal", account.isPersonal())
                .put("isReadOnly", account.isReadOnly());
        ObjectNode supported = json.putObject("accountCapabilities");
        supported.putObject(Capability.CORE.uri());
        supported
                .putObject(Capability.CALENDARS.uri())
                .putNull("maxCalendarsPerEvent")
                .put("minDateTime", "0001-01-01T00:00:00Z")
                .put("maxDateTime", "9999-12-31T23:59:59Z")
                .put("maxExpandedQueryDuration", "P" + limits.maxExpandedQueryDays() + "D")
                .put("maxParticipantsPerEvent", limits.maxParticipantsPerEvent())
                .put("mayCreateCalendar", account.mayCreateCalendar());
        supported.putObject(Capability.CALENDARS_PARSE.uri());
        supported.putObject(Capability.FEEDS.uri());
        return json;
    }
}
