package dev.ampwire.functions.ocmf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Damaged input is read or refused, and never fails in another way. The samples are fixed, so that the seed repeats. */
class OcmfFuzzTest {
    private static final String KEY =
            "3059301306072A8648CE3D020106082A8648CE3D03010703420004CA0B58D4E7932BE75EB9117D3636C608AC4B9B"
                    + "65C4AE5E65B184D11AB4693EF86158C11A23466F8F809E963F153E628FF895496723C3A3CD0BCE4259CDF5A9E6";
    private static final String RECORD = TestMeter.json("OCMF|" + TestMeter.CHARGE
            + "|{'SD': '304502210082eb1e8fd3777ea0c55bdfd0623399fd2b297adb9dcd03e0d7fc4329f7c746fd022069df49b8bcd0b6"
            + "f3929e895a23fb09b746fbefb137012bc54c9eb50c28f89fe0'}");
    private static final List<String> PIECES = List.of(
            "|",
            "\"",
            "\\",
            "{",
            "}",
            "[",
            "]",
            ",",
            "null",
            "true",
            "-",
            "e999",
            "e-2147483648",
            "9".repeat(70),
            "\0",
            "\r",
            "<",
            "&",
            "&#0;",
            "]]>",
            "\\ud800",
            "ï\u009F¤",
            "ï¿¿",
            "");

    private final Random random = new Random(13);

    @Test
    void records() {
        MeterKey key = MeterKey.parse(KEY);
        OcmfRecord original = OcmfRecord.parse(RECORD);
        assertThat(original.isSignedBy(key)).isTrue();
        int read = 0;
        for (int i = 0; i < 3000; i++) {
            byte[] bytes = damaged(RECORD.getBytes(UTF_8));
            assertThat(ExactText.bytes(ExactText.of(bytes))).isEqualTo(bytes);
            Optional<OcmfRecord> parsed = OcmfText.unwrap(Base64.getEncoder().encodeToString(bytes))
                    .flatMap(text -> unlessRefused(() -> OcmfRecord.parse(text)));
            if (parsed.isPresent()) {
                read++;
                OcmfRecord record = parsed.get();
                assertThat(record.meterFault().orElse("")).hasSizeLessThan(100);
                assertThat(record.isSignedBy(key) && !record.payload().equals(original.payload()))
                        .isFalse();
                assertThat(OcmfText.unwrap(new String(TransparencyXml.write(List.of(record), null), UTF_8)))
                        .contains(record.text());
            }
        }
        assertThat(read).isGreaterThan(200);
    }

    @Test
    void wrappers() {
        byte[] xml = TransparencyXml.write(List.of(OcmfRecord.parse(RECORD)), null);
        byte[] json = TestMeter.json("{'signedMeterData': 'T0NNRnx7IlJEIjogW119fHt9', 'n': 1}")
                .getBytes(UTF_8);
        for (int i = 0; i < 2000; i++) {
            assertThat(OcmfText.unwrapAll(new String(damaged(i % 2 == 0 ? xml : json), UTF_8)))
                    .allMatch(text -> text.startsWith("OCMF|"));
        }
    }

    @Test
    void keys() {
        for (int i = 0; i < 2000; i++) {
            String hex = HexFormat.of().formatHex(damaged(HexFormat.of().parseHex(KEY)));
            unlessRefused(() -> MeterKey.parse(hex))
                    .ifPresent(key -> assertThat(key.hex()).isEqualTo(KEY));
        }
    }

    private byte[] damaged(byte[] bytes) {
        StringBuilder text = new StringBuilder(new String(bytes, ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            String piece = random.nextBoolean()
                    ? PIECES.get(random.nextInt(PIECES.size()))
                    : Character.toString(random.nextInt(256));
            text.replace(at, at + random.nextInt(3), piece);
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    private static <T> Optional<T> unlessRefused(Supplier<T> read) {
        try {
            return Optional.of(read.get());
        } catch (OcmfException refused) {
            assertThat(refused.getMessage()).endsWith(".");
            return Optional.empty();
        }
    }
}
