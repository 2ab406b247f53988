package dev.ampwire.functions.metering;

import static dev.ampwire.functions.metering.Outcomes.billed;
import static dev.ampwire.functions.metering.Outcomes.held;
import static dev.ampwire.functions.metering.SignedReadings.Signature.INVALID;
import static dev.ampwire.functions.metering.SignedReadings.Signature.UNCHECKED;
import static dev.ampwire.functions.metering.SignedReadings.Signature.VALID;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class SignedRulesTest {
    private static SignedReadings record(
            SignedReadings.Signature signature, String serial, long page, Integer begin, Integer end) {
        return SignedReadings.of(
                signature,
                null,
                new SignedReadings.Signed(
                        serial,
                        page,
                        "1.8.0",
                        begin == null ? null : BigDecimal.valueOf(begin),
                        end == null ? null : BigDecimal.valueOf(end),
                        null,
                        null));
    }

    private static Story charge() {
        return new Story().start(1000).stop(60, 8500);
    }

    @Test
    void validEndsOutrankUnsignedOnes() {
        billed(charge().signed(record(VALID, "M", 1, 1000, 8460)), 7460);
        billed(
                new Story()
                        .start(1000)
                        .stop(60, -1)
                        .signed(record(VALID, "M", 1, 1000, null))
                        .signed(record(VALID, "M", 2, null, 8500)),
                7500,
                60,
                0);
        billed(
                new Story().start(0).stop(60, 5_007_500).signed(record(VALID, "M", 1, 5_000_000, 5_007_500)),
                7500,
                60,
                0);
        billed(charge().signed(record(UNCHECKED, "M", 1, 1000, 8460)), 7500);
    }

    @Test
    void aBeginMayComeAloneAndAgainWithTheEnd() {
        billed(charge().signed(record(VALID, "M", 1, 1000, null)).signed(record(VALID, "M", 7, 1000, 8500)), 7500);
        billed(
                charge().signed(record(VALID, "M", 1, 1000, null))
                        .signed(SignedReadings.of(VALID, null))
                        .signed(record(VALID, "M", 3, null, 8500)),
                7500);
        billed(charge().signed(record(VALID, "M", 2, null, 8500)), 7500);
    }

    @Test
    void aBadSignatureOrAMeterErrorHolds() {
        held(
                charge().signed(record(VALID, "M", 1, 1000, null)).signed(record(INVALID, "M", 2, null, 8500)),
                Flag.BAD_SIGNATURE,
                7500);
        held(charge().signed(SignedReadings.of(VALID, "the meter reports the state E")), Flag.METER_ERROR, 7500);
    }

    @Test
    void aMismatchHolds() {
        held(charge().signed(record(VALID, "M", 1, 1000, 6000)), Flag.SIGNED_MISMATCH, 5000);
        held(charge().signed(record(VALID, "M", 2, null, 6000)), Flag.SIGNED_MISMATCH, 7500);
        held(
                charge().signed(record(VALID, "M", 1, 1000, null)).signed(record(VALID, "N", 2, null, 8500)),
                Flag.SIGNED_MISMATCH,
                7500);
        held(
                charge().signed(record(VALID, "M", 1, 1000, null)).signed(record(VALID, "M", 4, null, 8500)),
                Flag.SIGNED_MISMATCH,
                7500);
        held(
                charge().signed(record(VALID, "M", 1, 1000, 8500)).signed(record(VALID, "M", 2, 1000, 9500)),
                Flag.SIGNED_MISMATCH,
                7500);
    }
}
