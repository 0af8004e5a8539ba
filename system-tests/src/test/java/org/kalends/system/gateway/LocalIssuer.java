package org.kalends.system.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.kalends.json.Json;
import org.kalends.system.harness.Terse;
import tools.jackson.databind.JsonNode;

/** An OpenID Connect provider on loopback. It signs with the JDK alone, and so shares no code with what checks it. */
final class LocalIssuer implements AutoCloseable {
    final AtomicInteger fetches = new AtomicInteger();
    volatile List<SigningKey> published = List.of();
    volatile boolean down = true;

    private final HttpServer server;

    record SigningKey(String id, KeyPair pair) {
        static SigningKey generate() {
            try {
                KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
                generator.initialize(2048);
                return new SigningKey(UUID.randomUUID().toString(), generator.generateKeyPair());
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
        }

        String sign(JsonNode claims) {
            return sign("RS256", "JWT", claims);
        }

        /** HS256 takes the public key as its secret, and none has no signature. */
        String sign(String algorithm, String type, JsonNode claims) {
            JsonNode header = Terse.json("{'alg': '%s', 'typ': '%s', 'kid': '%s'}", algorithm, type, id);
            String signed = base64(Json.bytes(header)) + "." + base64(Json.bytes(claims));
            try {
                return signed + "." + base64(signature(algorithm, signed.getBytes(UTF_8)));
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
        }

        private byte[] signature(String algorithm, byte[] signed) throws GeneralSecurityException {
            if (algorithm.equals("none")) {
                return new byte[0];
            }
            if (algorithm.equals("HS256")) {
                Mac mac = Mac.getInstance("HmacSHA256");
                mac.init(new SecretKeySpec(pair.getPublic().getEncoded(), "HmacSHA256"));
                return mac.doFinal(signed);
            }
            Signature rsa = Signature.getInstance("SHA256withRSA");
            rsa.initSign(pair.getPrivate());
            rsa.update(signed);
            return rsa.sign();
        }

        private JsonNode jwk() {
            RSAPublicKey key = (RSAPublicKey) pair.getPublic();
            return Terse.json(
                    "{'kty': 'RSA', 'use': 'sig', 'kid': '%s', 'n': '%s', 'e': '%s'}",
                    id, unsigned(key.getModulus()), unsigned(key.getPublicExponent()));
        }
    }

    LocalIssuer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext(
                "/realm/.well-known/openid-configuration",
                exchange -> answer(exchange, Terse.json("{'issuer': '%1$s', 'jwks_uri': '%1$s/keys'}", url())));
        server.createContext("/realm/keys", exchange -> {
            fetches.incrementAndGet();
            answer(
                    exchange,
                    Map.of("keys", published.stream().map(SigningKey::jwk).toList()));
        });
        server.start();
    }

    String url() {
        return "http://localhost:" + server.getAddress().getPort() + "/realm";
    }

    /** While it is down, it hangs up without an answer. */
    private void answer(HttpExchange exchange, Object json) throws IOException {
        try (exchange) {
            if (!down) {
                byte[] body = Json.bytes(json);
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        }
    }

    private static String unsigned(BigInteger number) {
        byte[] octets = number.toByteArray();
        return base64(Arrays.copyOfRange(octets, octets[0] == 0 ? 1 : 0, octets.length));
    }

    private static String base64(byte[] octets) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(octets);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
