package dev.ampwire.functions.pricing;

import dev.ampwire.functions.records.Copyable;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A price, line by line.
 *
 * @param total the exact sum of the lines
 * @param payable the total, rounded to the currency's smallest coin
 * @param periods one for each time in which the same prices held
 */
public record Breakdown(String currency, Price total, Price payable, List<Line> lines, List<Interval> periods) {
    public enum Item {
        RESERVATION_FEE,
        RESERVATION_TIME,
        FLAT,
        ENERGY,
        TIME,
        PARKING_TIME,
        /** What lifts the total to the tariff's minimum. */
        MINIMUM,
        /** What lowers it to the maximum. */
        MAXIMUM
    }

    /**
     * @param element the index of the tariff's element that gave the price
     * @param used in kWh or hours, or 1
     * @param billed the same, rounded up to the step size
     */
    @Copyable
    public record Line(
            Item type,
            @Nullable Integer element,
            BigDecimal used,
            BigDecimal billed,
            BigDecimal unitPrice,
            @Nullable BigDecimal vat,
            Price cost)
            implements BreakdownLineBuilder.With {}

    public record Interval(
            Instant startedAt,
            Usage.Phase phase,
            BigDecimal seconds,
            BigDecimal energyWh,
            Extremes powerKw,
            Extremes currentA) {
        static Interval of(Slice slice) {
            Usage.Stretch stretch = slice.stretch();
            return new Interval(
                    slice.from(),
                    stretch.phase(),
                    slice.seconds(),
                    slice.energyWh(),
                    new Extremes(stretch.kilowatts(), stretch.kilowatts()),
                    new Extremes(stretch.amperes(), stretch.amperes()));
        }

        Interval plus(Interval next) {
            return new Interval(
                    startedAt,
                    phase,
                    seconds.add(next.seconds),
                    energyWh.add(next.energyWh),
                    powerKw.and(next.powerKw),
                    currentA.and(next.currentA));
        }

        Interval rounded() {
            return new Interval(startedAt, phase, Price.round(seconds), Price.round(energyWh), powerKw, currentA);
        }
    }

    public record Extremes(BigDecimal min, BigDecimal max) {
        public Extremes {
            min = Price.round(min);
            max = Price.round(max);
        }

        Extremes and(Extremes other) {
            return new Extremes(min.min(other.min), max.max(other.max));
        }
    }

    static Breakdown of(String currency, List<Line> lines, List<Interval> periods) {
        Price total = sum(lines.stream());
        return new Breakdown(currency, total, total.payableIn(currency), lines, periods);
    }

    public Price costOf(Item... items) {
        return sum(lines.stream().filter(line -> List.of(items).contains(line.type())));
    }

    /** The same periods, with nothing charged for them. */
    public Breakdown free() {
        return of(currency, List.of(), periods);
    }

    /** The same lines with their costs reversed. */
    public Breakdown credited() {
        return of(
                currency,
                lines.stream().map(line -> line.withCost(line.cost().negate())).toList(),
                periods);
    }

    static Price sum(Stream<Line> lines) {
        return lines.map(Line::cost).reduce(Price.ZERO, Price::plus);
    }
}
