package org.kalends.kit.http;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.junit.jupiter.api.Test;

class HttpCallsTest {

    @Test
    void aServerThatNeverReadsDoesNotHoldTheCallerForEver() throws IOException {
        try (ServerSocket deaf = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                CloseableHttpClient client =
                        HttpClients.custom().disableAutomaticRetries().build()) {
            HttpUriRequestBase request =
                    new HttpUriRequestBase("POST", URI.create("http://localhost:" + deaf.getLocalPort()));
            HttpCalls.setBody(request, new ByteArrayEntity(new byte[40_000_000], null), Duration.ofMillis(200));

            assertThatThrownBy(() -> client.execute(request, ClassicHttpResponse::getCode))
                    .isInstanceOf(SocketTimeoutException.class);
        }
    }
}
