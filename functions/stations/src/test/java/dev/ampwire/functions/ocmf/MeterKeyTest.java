package dev.ampwire.functions.ocmf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class MeterKeyTest {
    @ParameterizedTest
    @FieldSource("dev.ampwire.functions.ocmf.TestMeter#CURVES")
    void everySpellingIsTheSameKey(String curve) {
        TestMeter meter = TestMeter.on(curve);
        String hex = meter.keyHex();
        byte[] der = HexFormat.of().parseHex(hex);
        String point = hex.substring(hex.length() - 4 * meter.key().curve().size());
        List<String> spellings = List.of(
                hex,
                HexFormat.ofDelimiter(" ").withUpperCase().formatHex(der),
                HexFormat.ofDelimiter(":").formatHex(der),
                base64(der),
                "-----BEGIN PUBLIC KEY-----\n" + Base64.getMimeEncoder().encodeToString(der)
                        + "\n-----END PUBLIC KEY-----\n",
                point,
                "04" + point,
                base64(HexFormat.of().parseHex(point)),
                base64(hex.getBytes(UTF_8)),
                "oca:base16:asn1:" + hex,
                base64(("oca:base16:asn1:" + hex).getBytes(UTF_8)));
        assertThat(spellings).allSatisfy(spelling -> {
            MeterKey key = MeterKey.parse(spelling);
            assertThat(key).isEqualTo(meter.key());
            assertThat(key.hex()).isEqualToIgnoringCase(hex);
            assertThat(key.base64()).isEqualTo(base64(der));
        });
    }

    @Test
    void aRefusalNamesItsCause() throws Exception {
        String hex = TestMeter.on("secp256r1").keyHex();
        byte[] edwards = KeyPairGenerator.getInstance("Ed25519")
                .generateKeyPair()
                .getPublic()
                .getEncoded();
        Map.of(
                        " ",
                        "is empty",
                        "no key!",
                        "not hex, base64 or PEM",
                        "00".repeat(1251),
                        "longer than",
                        "00".repeat(64),
                        "neither",
                        hex.substring(0, 100),
                        "neither",
                        hex.substring(0, hex.length() - 16) + "0".repeat(16),
                        "not a point on its curve secp256r1",
                        TestMeter.on("secp521r1").keyHex(),
                        "not an ECDSA key on a curve of OCMF",
                        base64(edwards),
                        "not an ECDSA key")
                .forEach((text, cause) -> assertThatThrownBy(() -> MeterKey.parse(text))
                        .isInstanceOf(OcmfException.class)
                        .hasMessageContaining(cause));
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
