package dev.ampwire.functions.overview;

import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;

/**
 * What sessions and charge detail records add up to.
 *
 * @param revenue without VAT, by currency
 */
record DailyRevenue(int sessions, BigDecimal energyWh, Map<String, BigDecimal> revenue) {
    static final DailyRevenue NONE = new DailyRevenue(0, BigDecimal.ZERO, Map.of());

    DailyRevenue plus(DailyRevenue other) {
        Map<String, BigDecimal> sum = new TreeMap<>(revenue);
        other.revenue.forEach((currency, amount) -> sum.merge(currency, amount, BigDecimal::add));
        return new DailyRevenue(sessions + other.sessions, energyWh.add(other.energyWh), sum);
    }
}
