package org.kalends.system.replicas;

import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.kalends.alert.AlertService;
import org.kalends.calendar.CalendarService;
import org.kalends.contracts.Service;
import org.kalends.event.EventService;
import org.kalends.scheduling.SchedulingService;
import org.kalends.standalone.host.Ports;
import org.kalends.system.harness.Http;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.context.ConfigurableApplicationContext;

/** A service with a store, in this JVM, that finds none of the services which it calls. */
final class StoreReplica implements AutoCloseable {
    private final int port = Ports.free();
    private final int managementPort = Ports.free();
    private final ConfigurableApplicationContext context;

    StoreReplica(Service service, Map<String, String> shared, FlywayMigrationStrategy migration) {
        Map<String, String> settings = new HashMap<>(shared);
        settings.putAll(Map.of(
                "server.address",
                Ports.LOOPBACK,
                "server.port",
                String.valueOf(port),
                "management.server.address",
                Ports.LOOPBACK,
                "management.server.port",
                String.valueOf(managementPort)));
        service.peers()
                .forEach(peer ->
                        settings.put(peer.urlSetting(), local(Ports.free()).toString()));
        context = application(service)
                .logStartupInfo(false)
                .registerShutdownHook(false)
                .initializers(starting -> starting.getBeanFactory().registerSingleton("migration", migration))
                .run(settings.entrySet().stream()
                        .map(each -> "--" + each.getKey() + "=" + each.getValue())
                        .toArray(String[]::new));
    }

    private static SpringApplicationBuilder application(Service service) {
        return switch (service) {
            case CALENDAR_SERVICE -> CalendarService.application();
            case EVENT_SERVICE -> EventService.application();
            case SCHEDULING_SERVICE -> SchedulingService.application();
            case ALERT_SERVICE -> AlertService.application();
            case API_GATEWAY, AVAILABILITY_SERVICE, CALDAV_SERVICE ->
                throw new IllegalArgumentException(service + " has no store");
        };
    }

    URI url() {
        return local(port);
    }

    int probe(String name) {
        return Http.to(local(managementPort).resolve("/actuator/health/" + name))
                .get()
                .status();
    }

    private static URI local(int port) {
        return URI.create("http://" + Ports.LOOPBACK + ":" + port);
    }

    /** What SIGTERM does. */
    @Override
    public void close() {
        context.close();
    }
}
