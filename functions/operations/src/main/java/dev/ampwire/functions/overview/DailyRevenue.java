package dev.ampwire.functions.overview;

import dev.ampwire.model.Decimals;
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

    static DailyRevenue ofSession(BigDecimal energyWh) {
        return new DailyRevenue(1, Decimals.plain(energyWh), Map.of());
    }

    static DailyRevenue ofRecord(String currency, BigDecimal amount) {
        return new DailyRevenue(0, BigDecimal.ZERO, Map.of(currency, Decimals.plain(amount)));
    }

    DailyRevenue plus(DailyRevenue other) {
        Map<String, BigDecimal> sum = new TreeMap<>(revenue);
        other.revenue.forEach((currency, amount) -> sum.merge(currency, amount, BigDecimal::add));
        return new DailyRevenue(sessions + other.sessions, Decimals.plain(energyWh.add(other.energyWh)), sum);
    }

    DailyRevenue minus(DailyRevenue other) {
        Map<String, BigDecimal> negated = new TreeMap<>(other.revenue);
        negated.replaceAll((currency, amount) -> amount.negate());
        return plus(new DailyRevenue(-other.sessions, other.energyWh.negate(), negated));
    }
}
