package dev.ampwire.functions.ocpimapping;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.metering.SignedReadings;
import java.math.BigDecimal;
import java.util.Base64;
import org.junit.jupiter.api.Test;

/** The SignedData class of OCPI 2.2.1's CDRs module. */
class SignedDataTest {
    private static final String FIRST = payload("B", 1);
    private static final String SECOND = payload("E", 10);

    @Test
    void theBeginAndTheEndGoWithTheirPlainDataAndTheKey() {
        SignedReadings signed =
                readings(BigDecimal.ONE, null, record(FIRST)).merge(readings(null, BigDecimal.TEN, record(SECOND)));
        assertThat(SignedData.of(signed).orElseThrow())
                .isEqualTo(json(
                        "{encoding_method: 'OCMF', public_key: 'a2V5', signed_values: [{nature: 'Start', plain_data: '%s',"
                                + " signed_data: '%s'}, {nature: 'End', plain_data: '%s', signed_data: '%s'}]}",
                        FIRST, record(FIRST), SECOND, record(SECOND)));
    }

    @Test
    void aRecordWithBothReadingsGoesOnceAsTheEnd() {
        assertHas(
                SignedData.of(readings(BigDecimal.ONE, BigDecimal.TEN, record(FIRST)))
                        .orElseThrow(),
                "{signed_values: [{nature: 'End'}]}");
    }

    /** OCPI requires at least one signed value. */
    @Test
    void aRecordThatWasTooLongIsLeftOutAndWithoutAnyThereIsNothing() {
        SignedReadings tooLong = readings(BigDecimal.ONE, null, null);
        assertThat(SignedData.of(tooLong)).isEmpty();
        assertHas(
                SignedData.of(tooLong.merge(readings(null, BigDecimal.TEN, record(SECOND))))
                        .orElseThrow(),
                "{signed_values: [{nature: 'End'}]}");
    }

    private static SignedReadings readings(BigDecimal beginWh, BigDecimal endWh, String base64) {
        return SignedReadings.of(
                SignedReadings.Signature.VALID,
                null,
                new SignedReadings.Signed("METER", null, "1-b:1.8.0", beginWh, endWh, base64, "a2V5"));
    }

    private static String payload(String moment, int wh) {
        return json(
                        "{RD: [{TM: '2025-03-10T10:00:00,000+0000 S', TX: '%s', RV: %s, RI: '1-b:1.8.0', RU: 'Wh', ST: 'G'}]}",
                        moment, wh)
                .toString();
    }

    private static String record(String payload) {
        return Base64.getEncoder().encodeToString(("OCMF|" + payload + "|{\"SD\":\"00\"}").getBytes(UTF_8));
    }
}
