package org.kalends.process.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.process.cluster.Cluster;
import org.kalends.system.harness.Http;

/** The Ingress keeps {@code /admin} out by a path's start, so no path that starts otherwise may lead there. */
class IngressPathsIT {
    private final Cluster cluster = Cluster.shared();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/jmap/../",
                "/jmap/..;/",
                "/feeds/%2e%2e/",
                "/rsvp/..%2f",
                "/.well-known/jmap/../../",
                "/dav/../",
                "/dav/%2e%2e/",
                "/.well-known/caldav/../../"
            })
    void theAdminApiIsNotReachedThroughAPublicPath(String start) {
        assertThat(listPrincipalsFrom("/")).isEqualTo(200);

        assertThat(listPrincipalsFrom(start)).isIn(400, 401, 404);
    }

    private int listPrincipalsFrom(String start) {
        return Http.to(URI.create(cluster.url() + start + "admin/principals"))
                .bearer(cluster.adminToken())
                .get()
                .status();
    }
}
