package dev.ampwire.acceptance.signedreadings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.functions.charging.testing.SignedRecord;
import dev.ampwire.functions.ocmf.MeterKey;
import dev.ampwire.functions.ocmf.OcmfRecord;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shading leaves out most of BouncyCastle, so each jar verifies here with nothing but the JDK beside it. */
class PackagedCurvesTest {
    private static final List<String> CURVES = List.of(
            "secp192k1", "secp192r1", "secp256k1", "secp256r1", "secp384r1", "brainpoolP256r1", "brainpoolP384r1");

    @ParameterizedTest
    @ValueSource(strings = {"functions/target/functions.jar", "local/target/ampwire.jar"})
    void verifiesEachCurve(String jar) throws Exception {
        assumeFalse(Boolean.getBoolean("ampwire.classpath"), "No jar is built");
        URL[] path = {ServeProcess.ROOT.resolve(jar).toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            for (String curve : CURVES) {
                SignedRecord signed = SignedRecord.on(curve, "G");
                String hex = signed.publicKey();
                String point = hex.substring(hex.length() - Integer.parseInt(curve.replaceAll("\\D|1$", "")) / 2);
                Object key = parse(loader, MeterKey.class, hex);
                assertThat(parse(loader, MeterKey.class, point)).as(curve).isEqualTo(key);
                assertThat(isSigned(loader, signed.text(), key)).as(curve).isTrue();
                assertThat(isSigned(loader, signed.text().replace("M1", "M2"), key))
                        .as(curve)
                        .isFalse();
            }
        }
    }

    private static boolean isSigned(ClassLoader loader, String text, Object key) throws Exception {
        Object record = parse(loader, OcmfRecord.class, text);
        return (boolean)
                record.getClass().getMethod("isSignedBy", key.getClass()).invoke(record, key);
    }

    private static Object parse(ClassLoader loader, Class<?> type, String text) throws Exception {
        return loader.loadClass(type.getName()).getMethod("parse", String.class).invoke(null, text);
    }
}
