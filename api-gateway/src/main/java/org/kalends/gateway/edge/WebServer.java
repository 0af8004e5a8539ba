package org.kalends.gateway.edge;

import org.apache.catalina.Valve;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.valves.ErrorReportValve;
import org.kalends.gateway.problem.ProblemValve;
import org.kalends.kit.Limits;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Tomcat, as the public port needs it. */
@Component
final class WebServer implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    private final Limits limits;

    WebServer(Limits limits, Environment environment) {
        if (ManagementPortType.get(environment) == ManagementPortType.SAME) {
            throw new IllegalArgumentException(
                    "MANAGEMENT_SERVER_PORT must differ from SERVER_PORT, because metrics need no credentials");
        }
        this.limits = limits;
    }

    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        // Many clients read nothing until they have sent all, and would see a reset in place of the refusal.
        long swallowed = Math.min(Integer.MAX_VALUE, 2 * Math.max(limits.maxSizeUpload(), limits.maxSizeRequest()));
        factory.addConnectorCustomizers(connector -> {
            connector.setProperty("maxSwallowSize", Long.toString(Math.max(swallowed, 2 << 20)));
            // A client that asks first is refused before it sends its body.
            connector.setProperty("continueResponseTiming", "onRead");
            // The name of a download may hold either slash.
            connector.setEncodedSolidusHandling("passthrough");
            connector.setEncodedReverseSolidusHandling("passthrough");
        });
        factory.addContextCustomizers(context -> {
            StandardHost host = (StandardHost) context.getParent();
            for (Valve valve : host.getPipeline().getValves()) {
                if (valve instanceof ErrorReportValve) {
                    host.getPipeline().removeValve(valve);
                }
            }
            host.setErrorReportValveClass(ProblemValve.class.getName());
            host.getPipeline().addValve(new ProblemValve());
        });
    }
}
