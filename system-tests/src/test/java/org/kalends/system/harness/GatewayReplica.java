package org.kalends.system.harness;

import java.net.URI;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import org.kalends.gateway.ApiGateway;
import org.kalends.standalone.host.Ports;
import org.springframework.context.ConfigurableApplicationContext;

/** A further gateway in front of the shared services, with settings of its own. */
public final class GatewayReplica implements AutoCloseable {
    private final int port = Ports.free();
    private final int managementPort = Ports.free();
    private final ConfigurableApplicationContext context;

    GatewayReplica(Map<String, String> settings, Clock clock) {
        Map<String, String> own = new HashMap<>(settings);
        own.put("server.port", String.valueOf(port));
        own.put("management.server.port", String.valueOf(managementPort));
        context = ApiGateway.application()
                .logStartupInfo(false)
                .registerShutdownHook(false)
                .initializers(starting -> starting.getBeanFactory().registerSingleton("testClock", clock))
                .run(own.entrySet().stream()
                        .map(each -> "--" + each.getKey() + "=" + each.getValue())
                        .toArray(String[]::new));
    }

    public URI url() {
        return URI.create("http://" + Ports.LOOPBACK + ":" + port);
    }

    public URI managementUrl() {
        return URI.create("http://" + Ports.LOOPBACK + ":" + managementPort);
    }

    @Override
    public void close() {
        context.close();
    }
}
