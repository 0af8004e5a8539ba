package org.kalends.gateway.caldav;

import java.util.Map;
import org.kalends.contracts.Service;
import org.kalends.contracts.caldav.DavRequest;
import org.kalends.gateway.api.Requests;
import org.kalends.gateway.edge.PublicUrl;
import org.kalends.gateway.edge.Routes;
import org.kalends.gateway.limits.Bodies;
import org.kalends.kit.internal.InternalClient;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;

/** The routes of CalDAV, if the deployment has it. No controller could take them, as Spring knows no WebDAV method. */
@Configuration(proxyBeanMethods = false)
class CalDavRoutes {
    @Bean
    SimpleUrlHandlerMapping calDavMapping(
            InternalClient client, Bodies bodies, Requests requests, PublicUrl publicUrl) {
        // RFC 6764 section 5.
        HttpRequestHandler discovery = (http, response) -> {
            response.setStatus(HttpStatus.MOVED_PERMANENTLY.value());
            response.setHeader(HttpHeaders.LOCATION, publicUrl.of(http) + DavRequest.ROOT + "/");
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        };
        // Some clients ask at the URL that they were given, and nowhere else.
        HttpRequestHandler top = (http, response) -> {
            if (!http.getMethod().equals("PROPFIND")) {
                throw new NoHandlerFoundException(http.getMethod(), "/", HttpHeaders.EMPTY);
            }
            discovery.handleRequest(http, response);
        };
        return new SimpleUrlHandlerMapping(
                client.knows(Service.CALDAV_SERVICE)
                        ? Map.of(
                                "/",
                                top,
                                Routes.CALDAV_DISCOVERY,
                                discovery,
                                Routes.DAV,
                                new CalDavRelay(client, bodies, requests.slots(), publicUrl))
                        : Map.of(),
                1);
    }
}
