package dev.ampwire.functions.ocmf;

import static dev.ampwire.functions.ocmf.TestMeter.CHARGE;
import static dev.ampwire.functions.ocmf.TestMeter.json;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class OcmfTextTest {
    private static final TestMeter METER = TestMeter.on("secp256r1");

    @Test
    void findsTheRecordInEachWrapping() {
        String text = METER.record(CHARGE.replace("M1", "Zähler € 🔌"));
        String object = json("{'signedMeterData': '" + base64(text.getBytes(UTF_8)) + "', 'encodingMethod': 'OCMF'}");
        String xml = "<?xml version=\"1.0\"?><values><value><signedData>\n" + text + "\n</signedData></value></values>";
        assertThat(List.of(
                        text,
                        "\uFEFF\n " + text + "\r\n\0\0",
                        HexFormat.of().formatHex(text.getBytes(UTF_8)),
                        HexFormat.ofDelimiter(" ").withUpperCase().formatHex(text.getBytes(UTF_8)),
                        Base64.getMimeEncoder().encodeToString(text.getBytes(UTF_8)),
                        object,
                        HexFormat.of().formatHex(object.getBytes(UTF_8)),
                        xml,
                        base64(xml.getBytes(UTF_8))))
                .allSatisfy(carried -> assertThat(OcmfText.unwrap(carried)).contains(text));
    }

    @Test
    void findsNothingInOtherValues() {
        assertThat(List.of(
                        "",
                        "1234.5",
                        "1".repeat(40),
                        "AP;0;3;a signed value of another format",
                        json("{'signedMeterData': 5, 'encodingMethod': 'EDL'}"),
                        "{ this is not the JSON of anything",
                        "<values><signedData>OCMF|{}|{}",
                        "<!DOCTYPE v [<!ENTITY e 'OCMF|{}|{}'>]><v><signedData>&e;</signedData></v>"))
                .allSatisfy(carried -> assertThat(OcmfText.unwrap(carried)).isEmpty());
    }

    @Test
    void bytesSurviveBeingStoredAsJson() {
        String payload = json(CHARGE.replace("M1", "Zähler"));
        for (byte[] signed : List.of(
                payload.getBytes(ISO_8859_1), payload.replace("G1", "\uF7E4").getBytes(UTF_8))) {
            String carried = base64(METER.record(signed));
            String stored = Json.read(Json.bytes(OcmfText.unwrap(carried).orElseThrow()), String.class);
            OcmfRecord record = OcmfRecord.parse(stored);
            assertThat(record.base64()).isEqualTo(carried);
            assertThat(record.isSignedBy(METER.key())).isTrue();
            assertThat(record.serial()).isEqualTo("Zähler");
        }
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
