package dev.ampwire.functions.pricing;

import dev.ampwire.model.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;

/** An amount of money, to four decimals. */
public record Price(BigDecimal exclVat, BigDecimal inclVat) {
    public static final Price ZERO = new Price(BigDecimal.ZERO, BigDecimal.ZERO);

    /** OCPI's numbers have four decimals. */
    static final int DECIMALS = 4;

    public Price {
        exclVat = round(exclVat);
        inclVat = round(inclVat);
    }

    public static BigDecimal round(BigDecimal number) {
        return Decimals.plain(number.setScale(DECIMALS, RoundingMode.HALF_UP));
    }

    public Price plus(Price other) {
        return new Price(exclVat.add(other.exclVat), inclVat.add(other.inclVat));
    }

    public Price negate() {
        return new Price(exclVat.negate(), inclVat.negate());
    }

    /** Rounded half up to the currency's smallest coin. */
    Price payableIn(String currency) {
        int digits = Currency.getInstance(currency).getDefaultFractionDigits();
        return digits < 0
                ? this
                : new Price(
                        exclVat.setScale(digits, RoundingMode.HALF_UP), inclVat.setScale(digits, RoundingMode.HALF_UP));
    }
}
