package dev.ampwire.functions.metering;

import dev.ampwire.model.Decimals;
import java.math.BigDecimal;
import java.util.List;

/**
 * How a station's samples relate to the register that its start and stop read.
 *
 * @param exponent the power of ten that turns their unit into that of the ends
 * @param offsetWh what the register read when they began to count
 */
record SampleScale(int exponent, BigDecimal offsetWh) {
    static final SampleScale SAME = new SampleScale(0, BigDecimal.ZERO);

    /** Either the samples call Wh kWh, or the ends are in kWh. */
    static final SampleScale THOUSANDFOLD = new SampleScale(-3, BigDecimal.ZERO);

    /** In kWh that are called Wh, from the session's start, or both. From a start of 0, a thousandth of any total would fit. */
    static List<SampleScale> others(BigDecimal baselineWh) {
        SampleScale inKwh = new SampleScale(3, BigDecimal.ZERO);
        return baselineWh.signum() == 0
                ? List.of(inKwh)
                : List.of(inKwh, new SampleScale(0, baselineWh), new SampleScale(3, baselineWh), THOUSANDFOLD);
    }

    Reading onRegister(Reading sample) {
        return equals(SAME)
                ? sample
                : sample.withValue(Decimals.plain(
                        sample.value().scaleByPowerOfTen(exponent).add(offsetWh)));
    }
}
