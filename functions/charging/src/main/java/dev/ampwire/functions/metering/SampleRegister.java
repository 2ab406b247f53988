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
record SampleRegister(int exponent, BigDecimal offsetWh) {
    static final SampleRegister SAME = new SampleRegister(0, BigDecimal.ZERO);

    /** Either the samples call Wh kWh, or the ends are in kWh. */
    static final SampleRegister THOUSANDFOLD = new SampleRegister(-3, BigDecimal.ZERO);

    /** In kWh that are called Wh, from the session's start, or both. From a start of 0, a thousandth of any total would fit. */
    static List<SampleRegister> others(BigDecimal baselineWh) {
        SampleRegister inKwh = new SampleRegister(3, BigDecimal.ZERO);
        return baselineWh.signum() == 0
                ? List.of(inKwh)
                : List.of(inKwh, new SampleRegister(0, baselineWh), new SampleRegister(3, baselineWh), THOUSANDFOLD);
    }

    Reading onRegister(Reading sample) {
        return equals(SAME)
                ? sample
                : sample.withValue(Decimals.plain(
                        sample.value().scaleByPowerOfTen(exponent).add(offsetWh)));
    }
}
