package org.kalends.standalone.launch;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks a service whether it is ready. */
final class Readiness {
    private static final Logger LOG = LoggerFactory.getLogger(Readiness.class);
    private static final int TIMEOUT_MILLIS = 5_000;

    private Readiness() {}

    static boolean isReady(URI managementUrl) {
        try {
            HttpURLConnection probe = (HttpURLConnection)
                    managementUrl.resolve("/actuator/health/readiness").toURL().openConnection(Proxy.NO_PROXY);
            probe.setConnectTimeout(TIMEOUT_MILLIS);
            probe.setReadTimeout(TIMEOUT_MILLIS);
            try {
                return probe.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                probe.disconnect();
            }
        } catch (IOException e) {
            LOG.debug("{} does not answer", managementUrl, e);
            return false;
        }
    }
}
