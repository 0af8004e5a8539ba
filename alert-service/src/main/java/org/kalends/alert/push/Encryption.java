package org.kalends.alert.push;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** RFC 8291: one record of the content coding aes128gcm (RFC 8188). */
final class Encryption {
    static final String CODING = "aes128gcm";

    /** What is left of the 4,096 octets that every push service takes (RFC 8291 section 4). */
    static final int MAX_PLAINTEXT_OCTETS = 3993;

    private static final int RECORD_SIZE = 4096;
    private static final int SALT_OCTETS = 16;
    private static final int TAG_BITS = 128;
    private static final byte LAST_RECORD = 2;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Encryption() {}

    static byte[] encrypt(byte[] plaintext, ClientKeys client) {
        byte[] salt = new byte[SALT_OCTETS];
        RANDOM.nextBytes(salt);
        return encrypt(plaintext, client, P256.generate(), salt);
    }

    /** Neither the key pair nor the salt may ever be used again. */
    static byte[] encrypt(byte[] plaintext, ClientKeys client, KeyPair own, byte[] salt) {
        if (plaintext.length > MAX_PLAINTEXT_OCTETS) {
            throw new IllegalArgumentException("A push message is too large");
        }
        byte[] clientPoint = Base64Url.decode(client.p256dh());
        byte[] ownPoint = P256.point(own.getPublic());
        return P256.sure(() -> {
            KeyAgreement agreement = KeyAgreement.getInstance("ECDH");
            agreement.init(own.getPrivate());
            agreement.doPhase(P256.publicKey(clientPoint).orElseThrow(), true);
            byte[] material = hkdf(
                    Base64Url.decode(client.auth()),
                    agreement.generateSecret(),
                    32,
                    "WebPush: info",
                    clientPoint,
                    ownPoint);
            byte[] key = hkdf(salt, material, 16, "Content-Encoding: " + CODING);
            byte[] nonce = hkdf(salt, material, 12, "Content-Encoding: nonce");

            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new GCMParameterSpec(TAG_BITS, nonce));
            byte[] record = cipher.doFinal(ByteBuffer.allocate(plaintext.length + 1)
                    .put(plaintext)
                    .put(LAST_RECORD)
                    .array());
            return ByteBuffer.allocate(salt.length + Integer.BYTES + 1 + ownPoint.length + record.length)
                    .put(salt)
                    .putInt(RECORD_SIZE)
                    .put((byte) ownPoint.length)
                    .put(ownPoint)
                    .put(record)
                    .array();
        });
    }

    /** RFC 5869, for at most one block of output. The info is the label, a zero octet and the context. */
    private static byte[] hkdf(byte[] salt, byte[] material, int length, String label, byte[]... context)
            throws GeneralSecurityException {
        Mac expand = hmac(hmac(salt).doFinal(material));
        expand.update(label.getBytes(US_ASCII));
        expand.update((byte) 0);
        for (byte[] part : context) {
            expand.update(part);
        }
        expand.update((byte) 1);
        return Arrays.copyOf(expand.doFinal(), length);
    }

    private static Mac hmac(byte[] key) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
        return mac;
    }
}
