package org.kalends.gateway.push;

import org.apache.coyote.AbstractProtocol;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Streams come on top of the connections that the web server allows, so that they cannot crowd out requests. */
@Component
record Connections(StreamSettings settings) implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.addConnectorCustomizers(connector -> {
            if (connector.getProtocolHandler() instanceof AbstractProtocol<?> protocol
                    && protocol.getMaxConnections() > 0) {
                protocol.setMaxConnections(protocol.getMaxConnections() + settings.maxTotal());
            }
        });
    }
}
