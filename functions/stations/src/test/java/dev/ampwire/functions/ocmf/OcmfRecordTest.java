package dev.ampwire.functions.ocmf;

import static dev.ampwire.functions.ocmf.TestMeter.CHARGE;
import static dev.ampwire.functions.ocmf.TestMeter.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class OcmfRecordTest {
    private static final TestMeter METER = TestMeter.on("secp256r1");

    @ParameterizedTest
    @FieldSource("dev.ampwire.functions.ocmf.TestMeter#CURVES")
    void verifiesOnEachCurve(String curve) {
        TestMeter meter = TestMeter.on(curve);
        String text = meter.record(CHARGE);
        assertThat(OcmfRecord.parse(text).isSignedBy(meter.key())).isTrue();
        assertThat(OcmfRecord.parse(text.replace("oolP", "ool")).isSignedBy(meter.key()))
                .isTrue();
        assertThat(OcmfRecord.parse(text).isSignedBy(TestMeter.on(curve).key())).isFalse();
        assertThat(OcmfRecord.parse(text.replace("9.0001", "9.0002")).isSignedBy(meter.key()))
                .isFalse();
        assertThat(OcmfRecord.parse(text.replace("OCMF|", "OCMF| ")).isSignedBy(meter.key()))
                .isFalse();

        byte[] payload = json(CHARGE).getBytes(UTF_8);
        String bare = HexFormat.of().formatHex(meter.sign("SHA256withPLAIN-ECDSA", payload));
        String base64 = Base64.getEncoder().encodeToString(meter.sign("SHA256withECDSA", payload));
        assertThat(with("{'SD': '" + bare + "'}").isSignedBy(meter.key())).isTrue();
        assertThat(with("{'SE': 'base64', 'SD': '" + base64 + "'}|3059").isSignedBy(meter.key()))
                .isTrue();
    }

    @Test
    void aBadSignatureNamesItsCause() {
        Map.of(
                        "{}",
                        "has no signature",
                        "{'SD': '?'}",
                        "not hex or base64",
                        "{'SD': '3006020100020100'}",
                        "does not match",
                        "{'SD': '" + "00".repeat(64) + "'}",
                        "does not match",
                        "{'SA': 'ECDSA-secp256k1-SHA256', 'SD': '00'}",
                        "but the key is for ECDSA-secp256r1")
                .forEach((section, cause) -> assertThat(
                                with(section).signatureFault(METER.key()).orElseThrow())
                        .contains(cause));
    }

    @Test
    void readsItsFieldsAndFillsInInheritedOnes() {
        OcmfRecord record = parse(CHARGE);
        assertThat(record.payload()).isEqualTo(json(CHARGE));
        assertThat(record.serial()).isEqualTo("M1");
        assertThat(record.pagination()).isEqualTo(7);
        assertThat(record.readings().get(1))
                .isEqualTo(new OcmfReading(
                        "2026-01-05T11:00:00,000+0100 S",
                        "E",
                        new BigDecimal("9.0001"),
                        "1-b:1.8.0",
                        "kWh",
                        null,
                        "G"));
        assertThat(record.begin()).contains(new Register(new BigDecimal("1500"), "1.8.0"));
        assertThat(record.end()).contains(new Register(new BigDecimal("9000.1"), "1.8.0"));
        assertThat(record.meterFault()).isEmpty();

        OcmfRecord fiscal = parse("{'MS': '', 'GS': 42, 'PG': 'F7', 'TT': 'a|b \\\\', 'RD': [{'RV': 1, 'RU': 'Wh'}]}");
        assertThat(fiscal.serial()).isEqualTo("42");
        assertThat(fiscal.pagination()).isNull();
        assertThat(fiscal.begin()).isEmpty();
        assertThat(fiscal.isSignedBy(METER.key())).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "1-0:1.8.0, 1.8.0",
        "1-b:1.8.0*255, 1.8.0",
        "01-00:01.08.00.FF, 1.8.0",
        "01-0B:01.08.00*FF, 1.8.0",
        "0100010800ff, 1.8.0",
        "1.0.1.8.0.255, 1.8.0",
        "1.8.0, 1.8.0",
        "'', 1.8.0",
        "1-b:1.8.e, 1.8.E",
        "1-0:1.8.0*198, 1.8.0*198",
        "01-00:01.08.00*C6, 1.8.0*198",
        "1-0:98.8.0.FF, 98.8.0",
        "1-0:152.8.0, 98.8.0",
        "01-00:B3.08.00*FF, B3.8.0",
        "1-0:2.8.0,",
        "01-00:C1.08.00*FF,",
        "01-00:00.08.06.FF,",
        "1-b:1.9.0,",
        "7-0:1.8.0,",
        "energy,"
    })
    void knowsTheSpellingsOfImportedEnergy(String written, String normal) {
        assertThat(readings("{'TX': 'B', 'RV': 1, 'RU': 'Wh', 'RI': '" + written + "'}")
                        .begin()
                        .map(Register::obis))
                .isEqualTo(Optional.ofNullable(normal));
    }

    @Test
    void billsFromTheCompensatedRegisterThatBothEndsHave() {
        OcmfRecord record = readings("""
                {'TX': 'B', 'RV': '  100.5', 'RI': '1-0:1.8.0', 'RU': 'kWh'}, {'RV': 4, 'RI': '1-0:2.8.0'},
                {'RV': 000.000, 'RI': '01-00:B3.08.00*FF'},
                {'TX': 'L', 'RV': '0002.900'}, {'RV': 103.5, 'RI': '1-0:1.8.0'}, {'RV': 99, 'RI': '01-00:B1.08.00*FF'},
                {'RV': 30, 'RI': '', 'RU': 'sec'}""");
        assertThat(record.begin()).contains(new Register(BigDecimal.ZERO, "B3.8.0"));
        assertThat(record.end()).contains(new Register(new BigDecimal("2900"), "B3.8.0"));
        assertThat(record.meterFault()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'TX': 'E', 'RV': 6, 'EF': 't'}, {'TX': 'R', 'RV': 6.0} |
            {'TX': 'E', 'ST': 'M'} | the meter reports the state M
            {'TX': 'C', 'EF': 'Et'} | the meter marks its energy as unusable
            {'TX': 'X'} | the meter reports an error during the charge
            {'TX': 'P', 'RV': 4} | the end is below the begin
            {'RV': 6} | the record has more than one begin
            {'TX': 'E'}, {'TX': 'A', 'RV': 6} | the record has more than one end
            {'TX': 'E', 'RI': '1.8.1'}, {'RI': '1.8.2'} | the record has more than one end
            {'TX': 'E', 'RI': 'B1.8.0'} | the begin and the end are of different registers
            {'TX': 'E', 'RV': -1} | the register is below zero
            """)
    void namesTheMetersFault(String later, String fault) {
        assertThat(readings("{'TX': 'B', 'RV': 5, 'RU': 'Wh'}, " + later).meterFault())
                .isEqualTo(Optional.ofNullable(fault));
    }

    @Test
    void aFailedIdentificationIsAFault() {
        assertThat(parse("{'IL': 'MISMATCH', 'RD': []}").meterFault().orElseThrow())
                .contains("MISMATCH");
        assertThat(parse("{'IL': 'NONE', 'RD': []}").meterFault()).isEmpty();
    }

    @Test
    void aRefusalNamesItsCause() {
        Map.ofEntries(
                        Map.entry("12.5", "does not start"),
                        Map.entry("OCMF|{'RD': []}", "ends before"),
                        Map.entry("OCMF|[]|{}", "payload is not a JSON object"),
                        Map.entry("OCMF|{'RD': []}|{'SD'", "signature section is not JSON"),
                        Map.entry("OCMF|{'RD': [], 'RD': []}|{}", "twice"),
                        Map.entry("OCMF|{}|{}", "no list of readings"),
                        Map.entry("OCMF|{'RD': [{'ST': ['G']}]}|{}", "ST is a list"),
                        Map.entry("OCMF|{'RD': [{'TM': '" + "1".repeat(101) + "'}]}|{}", "TM is longer"),
                        Map.entry("OCMF|{'RD': [{'RV': 'many'}]}|{}", "not a number"),
                        Map.entry("OCMF|{'RD': [{'RV': 1e999999999}]}|{}", "not a number"),
                        Map.entry("OCMF|{'RD': [{'RV': 1e18}]}|{}", "18 digits"),
                        Map.entry("OCMF|{'RD': [" + "{},".repeat(1000) + "{}]}|{}", "1000 readings"),
                        Map.entry("OCMF|{'X': " + "[".repeat(99) + "}|{}", "nested"),
                        Map.entry("OCMF|{'X': '" + "ä".repeat(33_000) + "'}|{}", "longer than"))
                .forEach((text, cause) -> assertThatThrownBy(() -> OcmfRecord.parse(json(text)))
                        .isInstanceOf(OcmfException.class)
                        .hasMessageContaining(cause));
    }

    private static OcmfRecord with(String signatureSection) {
        return OcmfRecord.parse(json("OCMF|" + CHARGE + "|" + signatureSection));
    }

    private static OcmfRecord readings(String list) {
        return parse("{'RD': [" + list + "]}");
    }

    private static OcmfRecord parse(String payload) {
        return OcmfRecord.parse(METER.record(payload));
    }
}
