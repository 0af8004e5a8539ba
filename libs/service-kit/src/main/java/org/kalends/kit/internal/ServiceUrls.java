package org.kalends.kit.internal;

import java.net.URI;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.diagnostics.FailureAnalyzedException;

/** Where the other services are. A service need not be told of itself. */
@ConfigurationProperties("kalends.services")
record ServiceUrls(@Nullable URI calendarUrl, @Nullable URI eventUrl) {
    /** The address of each service other than this one and the gateway, which nothing calls. */
    Map<Service, URI> peersOf(Service self) {
        Map<Service, URI> peers = new EnumMap<>(Service.class);
        if (self != Service.CALENDAR_SERVICE) {
            peers.put(Service.CALENDAR_SERVICE, checked(calendarUrl, "KALENDS_SERVICES_CALENDAR_URL"));
        }
        if (self != Service.EVENT_SERVICE) {
            peers.put(Service.EVENT_SERVICE, checked(eventUrl, "KALENDS_SERVICES_EVENT_URL"));
        }
        return peers;
    }

    private static URI checked(@Nullable URI url, String variable) {
        if (url == null
                || url.getAuthority() == null
                || !List.of("http", "https").contains(String.valueOf(url.getScheme()))) {
            throw new FailureAnalyzedException(
                    variable + " is not an http or https URL.",
                    "Set it to that service's address, such as http://host:port.");
        }
        return url;
    }
}
