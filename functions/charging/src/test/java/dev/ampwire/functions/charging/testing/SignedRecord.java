package dev.ampwire.functions.charging.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.testing.Literals;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.util.HexFormat;
import org.bouncycastle.jce.provider.BouncyCastleProvider;

/** An OCMF record of a charge from 1.5 to 9 kWh, and the fresh key that signed it. */
public record SignedRecord(String text, String publicKey) {
    private static final Provider PROVIDER = new BouncyCastleProvider();

    public static SignedRecord on(String curve, String meterState) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC", PROVIDER);
        generator.initialize(new ECGenParameterSpec(curve));
        KeyPair pair = generator.generateKeyPair();
        String payload = Literals.json(
                        "{MS: 'M1', PG: 'T7', RD: [{TX: 'B', RV: 1.5, RI: '1-b:1.8.0', RU: 'kWh', ST: '%s'}, {TX: 'E', RV: 9}]}",
                        meterState)
                .toString();
        Signature signer = Signature.getInstance("SHA256withECDSA", PROVIDER);
        signer.initSign(pair.getPrivate());
        signer.update(payload.getBytes(UTF_8));
        return new SignedRecord(
                "OCMF|" + payload + "|"
                        + Literals.json(
                                "{SA: 'ECDSA-%s-SHA256', SD: '%s'}",
                                curve, HexFormat.of().formatHex(signer.sign())),
                HexFormat.of().formatHex(pair.getPublic().getEncoded()));
    }
}
