package dev.ampwire.functions.pricing;

import dev.ampwire.functions.pricing.Breakdown.Item;
import dev.ampwire.functions.pricing.Breakdown.Line;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** A tariff's minimum and maximum price. Each holds on its own without VAT and with it. */
final class PriceBounds {
    private PriceBounds() {}

    /** Adds the lines that bring the total within bounds. */
    static void apply(Tariff tariff, List<Line> lines) {
        adjust(tariff, lines, Item.MINIMUM, tariff.minPrice(), BigDecimal::max);
        adjust(tariff, lines, Item.MAXIMUM, tariff.maxPrice(), BigDecimal::min);
    }

    static BigDecimal withVat(BigDecimal amount, @Nullable BigDecimal percent) {
        return percent == null ? amount : amount.add(amount.multiply(percent).movePointLeft(2));
    }

    private static void adjust(
            Tariff tariff,
            List<Line> lines,
            Item item,
            Tariff.@Nullable Bound bound,
            BinaryOperator<BigDecimal> limit) {
        if (bound == null) {
            return;
        }
        Price total = Breakdown.sum(lines.stream());
        BigDecimal exclVat = limit.apply(total.exclVat(), bound.exclVat());
        BigDecimal inclVat = bound.inclVat() == null
                ? taxedLike(tariff, total, exclVat)
                : limit.apply(total.inclVat(), bound.inclVat());
        Price change = new Price(exclVat, inclVat).plus(total.negate());
        if (!change.equals(Price.ZERO)) {
            lines.add(new Line(item, null, BigDecimal.ONE, BigDecimal.ONE, change.exclVat(), null, change));
        }
    }

    /** At the VAT rate of the total so far, or of the tariff's first price if that is zero. */
    private static BigDecimal taxedLike(Tariff tariff, Price total, BigDecimal exclVat) {
        return total.exclVat().signum() == 0
                ? withVat(
                        exclVat,
                        tariff.elements().get(0).priceComponents().get(0).vat())
                : exclVat.multiply(total.inclVat()).divide(total.exclVat(), Price.DECIMALS, RoundingMode.HALF_UP);
    }
}
