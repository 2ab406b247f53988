package dev.ampwire.functions.ocmf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.spec.ECGenParameterSpec;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.util.Arrays;

/** Signs records with a fresh key. Its JSON is written with single quotes. */
record TestMeter(String curve, KeyPair pair) {
    static final List<String> CURVES = List.of(
            "secp192k1", "secp192r1", "secp256k1", "secp256r1", "secp384r1", "brainpoolP256r1", "brainpoolP384r1");
    static final String CHARGE =
            "{'FV': '1.0', 'GS': 'G1', 'MS': 'M1', 'PG': 'T7', 'RD': [{'TM': '2026-01-05T11:00:00,000+0100 S',"
                    + " 'TX': 'B', 'RV': 1.500, 'RI': '1-b:1.8.0', 'RU': 'kWh', 'EF': '', 'ST': 'G'}, {'TX': 'E', 'RV': 9.0001}]}";

    private static final Provider PROVIDER = new BouncyCastleProvider();

    static TestMeter on(String curve) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC", PROVIDER);
            generator.initialize(new ECGenParameterSpec(curve));
            return new TestMeter(curve, generator.generateKeyPair());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }

    String keyHex() {
        return HexFormat.of().formatHex(pair.getPublic().getEncoded());
    }

    MeterKey key() {
        return MeterKey.parse(keyHex());
    }

    String record(String payload) {
        return new String(record(json(payload).getBytes(UTF_8)), UTF_8);
    }

    byte[] record(byte[] payload) {
        String section = json("|{'SA': 'ECDSA-%s-SHA256', 'SD': '%s'}")
                .formatted(curve, HexFormat.of().formatHex(sign("SHA256withECDSA", payload)));
        return Arrays.concatenate("OCMF|".getBytes(UTF_8), payload, section.getBytes(UTF_8));
    }

    byte[] sign(String algorithm, byte[] payload) {
        try {
            java.security.Signature signer = java.security.Signature.getInstance(algorithm, PROVIDER);
            signer.initSign(pair.getPrivate());
            signer.update(payload);
            return signer.sign();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
