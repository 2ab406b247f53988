package dev.ampwire.functions.ocmf;

import static dev.ampwire.functions.ocmf.TestMeter.CHARGE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TransparencyXmlTest {
    private static final TestMeter METER = TestMeter.on("secp256r1");

    @Test
    void pairsABeginWithItsEnd() {
        OcmfRecord begin = reading("B");
        OcmfRecord end = reading("E");
        String xml = write(List.of(begin, begin, reading("C"), end), METER.key());
        assertThat(xml.lines().map(String::strip).filter(line -> line.matches("<value\\b.*")))
                .containsExactly(
                        "<value transactionId=\"1\" context=\"Transaction.Begin\">",
                        "<value>",
                        "<value transactionId=\"1\" context=\"Transaction.End\">");
        assertThat(xml).contains("<publicKey encoding=\"hex\">" + METER.key().hex() + "<");
        assertThat(OcmfText.unwrap(xml)).contains(end.text());
    }

    @Test
    void aRecordWithBothEndsStandsAlone() {
        assertThat(write(List.of(reading("B"), OcmfRecord.parse(METER.record(CHARGE))), null))
                .doesNotContain("transactionId", "publicKey");
    }

    @Test
    void keepsPlainTextWhereXmlCanHoldIt() {
        OcmfRecord markup = OcmfRecord.parse(
                METER.record(CHARGE.replace("M1", "<ä>&amp;]]>🔌").replace(", ", ",\r\n\t")));
        OcmfRecord control = OcmfRecord.parse(METER.record(CHARGE.replace("M1", "a\1b")));
        String xml = write(List.of(markup, control), null);
        assertThat(xml).containsSubsequence("encoding=\"plain\"", "encoding=\"base64\"");
        assertThat(OcmfText.unwrapAll(xml)).containsExactly(markup.text(), control.text());
    }

    private static OcmfRecord reading(String transaction) {
        return OcmfRecord.parse(METER.record("{'RD': [{'TX': '" + transaction + "', 'RV': 1, 'RU': 'Wh'}]}"));
    }

    private static String write(List<OcmfRecord> records, MeterKey key) {
        return new String(TransparencyXml.write(records, key), UTF_8);
    }
}
