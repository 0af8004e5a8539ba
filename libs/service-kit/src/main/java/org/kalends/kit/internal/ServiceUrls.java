package org.kalends.kit.internal;

import java.net.URI;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.kalends.contracts.Service;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.core.env.Environment;

/** Where the services are that this one calls. */
final class ServiceUrls {
    private ServiceUrls() {}

    static Map<Service, URI> peersOf(Service self, Environment environment) {
        Map<Service, URI> peers = new EnumMap<>(Service.class);
        Binder binder = Binder.get(environment);
        for (Service peer : self.peers()) {
            URI url = binder.bind(peer.urlSetting(), URI.class).orElse(null);
            if (url == null && peer.isOptional()) {
                continue;
            }
            if (url == null
                    || url.getAuthority() == null
                    || !List.of("http", "https").contains(String.valueOf(url.getScheme()))) {
                throw new FailureAnalyzedException(
                        peer.urlSetting().replaceAll("[.-]", "_").toUpperCase(Locale.ROOT)
                                + " is not an http or https URL.",
                        "Set it to that service's address, such as http://host:port.");
            }
            peers.put(peer, url);
        }
        return peers;
    }
}
