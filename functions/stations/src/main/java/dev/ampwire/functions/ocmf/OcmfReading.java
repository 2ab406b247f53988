package dev.ampwire.functions.ocmf;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One reading as the meter wrote it, with the fields that it inherits from the one before.
 *
 * @param time TM, with the clock's state
 * @param transaction TX
 * @param value RV, in the unit
 * @param obis RI
 * @param unit RU
 * @param errorFlags EF
 * @param status ST
 */
public record OcmfReading(
        @Nullable String time,
        @Nullable String transaction,
        @Nullable BigDecimal value,
        @Nullable String obis,
        @Nullable String unit,
        @Nullable String errorFlags,
        @Nullable String status) {
    private static final Set<String> ENDS = Set.of("E", "L", "R", "A", "P");

    boolean begins() {
        return "B".equals(transaction);
    }

    boolean ends() {
        return transaction != null && ENDS.contains(transaction);
    }

    /** Empty unless the unit is one of energy. */
    Optional<BigDecimal> wh() {
        return "kWh".equalsIgnoreCase(unit)
                ? Optional.ofNullable(value).map(kwh -> kwh.movePointRight(3))
                : Optional.ofNullable(value).filter(unused -> "Wh".equalsIgnoreCase(unit));
    }

    /** Early versions of OCMF need no RI, and mean imported energy. */
    Optional<Obis> importRegister() {
        return obis == null ? Optional.of(Obis.IMPORT) : Obis.parse(obis).filter(Obis::isImportRegister);
    }
}
