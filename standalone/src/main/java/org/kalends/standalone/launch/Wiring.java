package org.kalends.standalone.launch;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.kalends.contracts.Service;
import org.kalends.standalone.host.DataFolder;
import org.kalends.standalone.host.Ports;
import org.kalends.standalone.host.Settings;

/** Where each service listens, and the settings by which they find and trust one another. Fixed for an instance. */
public final class Wiring {
    private static final String PUBLIC_URL = "kalends.public-url";

    private final Plan plan;
    private final Map<Service, Integer> ports = new EnumMap<>(Service.class);
    private final Map<Service, Integer> managementPorts = new EnumMap<>(Service.class);
    private final String adminToken;
    private final String internalSecret;

    Wiring(DataFolder data, Plan plan) {
        this.plan = plan;
        for (Service service : Service.values()) {
            ports.put(service, service == Service.API_GATEWAY ? plan.port() : Ports.free());
            managementPorts.put(service, Ports.free());
        }
        adminToken = Settings.given("kalends.admin.token").orElseGet(() -> data.secret("admin-token"));
        internalSecret = Settings.given("kalends.internal.secret").orElseGet(() -> data.secret("secrets/internal"));
    }

    public URI url(Service service) {
        return url(address(service), requireNonNull(ports.get(service)));
    }

    public URI managementUrl(Service service) {
        return url(Ports.LOOPBACK, requireNonNull(managementPorts.get(service)));
    }

    public String adminToken() {
        return adminToken;
    }

    public String internalSecret() {
        return internalSecret;
    }

    Map<String, String> settings(Service service) {
        Map<String, String> settings = new HashMap<>(plan.settings());
        settings.put("server.address", address(service));
        settings.put("server.port", String.valueOf(ports.get(service)));
        settings.put("management.server.address", Ports.LOOPBACK);
        settings.put("management.server.port", String.valueOf(managementPorts.get(service)));
        settings.put("kalends.internal.secret", internalSecret);
        service.peers()
                .forEach(peer -> settings.put(peer.urlSetting(), url(peer).toString()));
        if (service == Service.API_GATEWAY) {
            settings.put("kalends.admin.token", adminToken);
        }
        if (service == Service.SCHEDULING_SERVICE && Settings.given(PUBLIC_URL).isEmpty()) {
            // For RSVP links. The gateway is not told, as it answers by whatever name it is reached.
            settings.putIfAbsent(PUBLIC_URL, url(Service.API_GATEWAY).toString());
        }
        return settings;
    }

    private String address(Service service) {
        return service == Service.API_GATEWAY ? plan.bind() : Ports.LOOPBACK;
    }

    private static URI url(String address, int port) {
        String bare = address.replaceAll("[\\[\\]]", "");
        boolean everyAddress = bare.matches("[0.:]+");
        String host = everyAddress ? Ports.LOOPBACK : bare;
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port);
    }
}
