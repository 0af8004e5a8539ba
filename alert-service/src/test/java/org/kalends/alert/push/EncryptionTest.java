package org.kalends.alert.push;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.KeyPair;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class EncryptionTest {
    private static final ClientKeys RECEIVER = new ClientKeys(
            "BCVxsr7N_eNgVRqvHtD0zTZsEc6-VV-JvLexhqUzORcxaOzi6-AYWXvTBHm4bjyPjs7Vd8pZGH6SRpkNtoIAiw4",
            "BTBZMqHH6r4Tts7J_aSIgg");

    @Test
    void givesTheExampleOfRfc8291() {
        KeyPair sender = new KeyPair(
                P256.publicKey(
                                Base64Url.decode(
                                        "BP4z9KsN6nGRTbVYI_c7VJSPQTBtkgcy27mlmlMoZIIgDll6e3vCYLocInmYWAmS6TlzAC8wEqKK6PBru3jl7A8"))
                        .orElseThrow(),
                P256.privateKey(Base64Url.decode("yfWPiYE-n46HLnH0KqZOF1fJJU3MYrct3AELtAQ-oRw")));

        byte[] body = Encryption.encrypt(
                "When I grow up, I want to be a watermelon".getBytes(US_ASCII),
                RECEIVER,
                sender,
                Base64Url.decode("DGv6ra1nlYgDCS1FRnbzlw"));

        assertThat(Base64Url.encode(body))
                .isEqualTo("DGv6ra1nlYgDCS1FRnbzlwAAEABBBP4z9KsN6nGRTbVYI_c7VJSPQTBtkgcy27ml"
                        + "mlMoZIIgDll6e3vCYLocInmYWAmS6TlzAC8wEqKK6PBru3jl7A_yl95bQpu6cVPT"
                        + "pK4Mqgkf1CXztLVBSt2Ks3oZwbuwXPXLWyouBWLVWGNWQexSgSxsj_Qulcy4a-fN");
    }

    @Test
    void theLargestMessageIsWhatEveryPushServiceTakes() {
        assertThat(Encryption.encrypt(new byte[Encryption.MAX_PLAINTEXT_OCTETS], RECEIVER))
                .hasSize(4096);
    }

    @Test
    void everyMessageHasItsOwnSaltAndKey() {
        byte[] first = Encryption.encrypt(new byte[1], RECEIVER);
        byte[] second = Encryption.encrypt(new byte[1], RECEIVER);

        assertThat(Arrays.copyOf(first, 16)).isNotEqualTo(Arrays.copyOf(second, 16));
        assertThat(Arrays.copyOfRange(first, 21, 86)).isNotEqualTo(Arrays.copyOfRange(second, 21, 86));
    }

    @Test
    void changingAnyOctetTakesAPointOffTheCurve() {
        for (int i = 0; i < 65; i++) {
            byte[] point = Base64Url.decode(RECEIVER.p256dh());
            point[i] ^= 1;
            assertThat(P256.publicKey(point)).as("octet %d", i).isEmpty();
        }
    }

    @Test
    void aKeyKeepsItsLeadingZeros() {
        byte[] scalar = new byte[32];
        scalar[31] = 7;

        assertThat(P256.scalar(P256.privateKey(scalar))).isEqualTo(scalar);
    }
}
