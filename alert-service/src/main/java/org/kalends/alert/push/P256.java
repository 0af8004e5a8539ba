package org.kalends.alert.push;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.ECPublicKey;
import java.security.spec.ECFieldFp;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.ECPublicKeySpec;
import java.security.spec.EllipticCurve;
import java.util.HexFormat;
import java.util.Optional;

/** Keys on the curve P-256, in the forms that Web Push uses. */
final class P256 {
    private static final int OCTETS = 32;
    private static final int POINT_OCTETS = 1 + 2 * OCTETS;
    private static final byte UNCOMPRESSED = 4;
    private static final ECParameterSpec CURVE = sure(() -> {
        AlgorithmParameters parameters = AlgorithmParameters.getInstance("EC");
        parameters.init(new ECGenParameterSpec("secp256r1"));
        return parameters.getParameterSpec(ECParameterSpec.class);
    });

    @FunctionalInterface
    interface Operation<T> {
        T run() throws GeneralSecurityException;
    }

    private P256() {}

    /** For algorithms that every JDK has, on keys that have been checked. */
    static <T> T sure(Operation<T> operation) {
        try {
            return operation.run();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static KeyPair generate() {
        return sure(() -> {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(CURVE);
            return generator.generateKeyPair();
        });
    }

    /** Empty unless it is an uncompressed point on the curve (RFC 8291 section 7). */
    static Optional<PublicKey> publicKey(byte[] point) {
        if (point.length != POINT_OCTETS || point[0] != UNCOMPRESSED) {
            return Optional.empty();
        }
        BigInteger x = new BigInteger(1, point, 1, OCTETS);
        BigInteger y = new BigInteger(1, point, 1 + OCTETS, OCTETS);
        EllipticCurve curve = CURVE.getCurve();
        BigInteger p = ((ECFieldFp) curve.getField()).getP();
        BigInteger right = x.pow(3).add(curve.getA().multiply(x)).add(curve.getB());
        if (x.max(y).compareTo(p) >= 0 || !y.pow(2).mod(p).equals(right.mod(p))) {
            return Optional.empty();
        }
        return Optional.of(sure(
                () -> KeyFactory.getInstance("EC").generatePublic(new ECPublicKeySpec(new ECPoint(x, y), CURVE))));
    }

    static PrivateKey privateKey(byte[] scalar) {
        return sure(() ->
                KeyFactory.getInstance("EC").generatePrivate(new ECPrivateKeySpec(new BigInteger(1, scalar), CURVE)));
    }

    static byte[] point(PublicKey key) {
        ECPoint point = ((ECPublicKey) key).getW();
        return ByteBuffer.allocate(POINT_OCTETS)
                .put(UNCOMPRESSED)
                .put(octets(point.getAffineX()))
                .put(octets(point.getAffineY()))
                .array();
    }

    static byte[] scalar(PrivateKey key) {
        return octets(((ECPrivateKey) key).getS());
    }

    private static byte[] octets(BigInteger number) {
        return HexFormat.of().parseHex("%064x".formatted(number));
    }
}
