package dev.ampwire.functions.pricing;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.pricing.Breakdown.Interval;
import dev.ampwire.functions.pricing.Breakdown.Item;
import dev.ampwire.functions.pricing.Breakdown.Line;
import dev.ampwire.functions.pricing.Restrictions.Reservation;
import dev.ampwire.functions.pricing.Tariff.Component;
import dev.ampwire.functions.pricing.Tariff.Dimension;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Prices a usage by the rules of OCPI 2.2.1's Tariffs and CDRs modules. */
public final class Pricer {
    /** One of the tariff's prices, and what it is charged for. */
    private record Rate(Item item, int element, Component component) {}

    private final Tariff tariff;
    private final Usage usage;
    /** In Wh or seconds, or 1 for a fee. */
    private final Map<Rate, BigDecimal> used = new LinkedHashMap<>();

    private final Map<Item, Rate> latest = new EnumMap<>(Item.class);
    private final List<Interval> periods = new ArrayList<>();
    private List<Object> lastRates = List.of();

    private Pricer(Tariff tariff, Usage usage) {
        this.tariff = tariff;
        this.usage = usage;
    }

    /** Empty if the usage is too long for the tariff: more than {@link Slicer#MAX_SLICES} changes. */
    public static Optional<Breakdown> price(Tariff tariff, Usage usage) {
        return new Slicer(tariff, usage).slices().map(new Pricer(tariff, usage)::price);
    }

    private Breakdown price(List<Slice> slices) {
        slices.forEach(this::count);
        List<Line> lines = new ArrayList<>(used.keySet().stream()
                .sorted(Comparator.comparing(Rate::item))
                .map(this::line)
                .toList());
        if (!usage.isLapsedReservation()) {
            PriceBounds.apply(tariff, lines);
        }
        return Breakdown.of(
                tariff.currency(),
                List.copyOf(lines),
                periods.stream().map(Interval::rounded).toList());
    }

    private void count(Slice slice) {
        Usage.Phase phase = slice.stretch().phase();
        boolean reserved = phase == Usage.Phase.RESERVED;
        Item fee = reserved ? Item.RESERVATION_FEE : Item.FLAT;
        if (!latest.containsKey(fee)) {
            rate(fee, Dimension.FLAT, slice).ifPresent(rate -> add(rate, BigDecimal.ONE));
        }
        Optional<Rate> time = switch (phase) {
            case RESERVED -> rate(Item.RESERVATION_TIME, Dimension.TIME, slice);
            case CHARGING -> rate(Item.TIME, Dimension.TIME, slice);
            case PARKED -> rate(Item.PARKING_TIME, Dimension.PARKING_TIME, slice);
            case PAUSED -> Optional.empty();
        };
        Optional<Rate> energy = reserved ? Optional.empty() : rate(Item.ENERGY, Dimension.ENERGY, slice);
        time.ifPresent(rate -> add(rate, slice.seconds()));
        energy.ifPresent(rate -> add(rate, slice.energyWh()));

        List<Object> rates = List.of(phase, time, energy);
        if (rates.equals(lastRates)) {
            periods.add(periods.remove(periods.size() - 1).plus(Interval.of(slice)));
        } else {
            periods.add(Interval.of(slice));
        }
        lastRates = rates;
    }

    private void add(Rate rate, BigDecimal amount) {
        if (amount.signum() != 0) {
            used.merge(rate, amount, BigDecimal::add);
            latest.put(rate.item(), rate);
        }
    }

    /** A lapsed reservation is priced by the elements for expiry first, and by those for any reservation otherwise. */
    private Optional<Rate> rate(Item item, Dimension dimension, Slice slice) {
        if (slice.stretch().phase() != Usage.Phase.RESERVED) {
            return firstRate(item, dimension, slice, null);
        }
        Optional<Rate> onExpiry = usage.isLapsedReservation()
                ? firstRate(item, dimension, slice, Reservation.RESERVATION_EXPIRES)
                : Optional.empty();
        return onExpiry.or(() -> firstRate(item, dimension, slice, Reservation.RESERVATION));
    }

    private Optional<Rate> firstRate(Item item, Dimension dimension, Slice slice, @Nullable Reservation reservation) {
        for (int index = 0; index < tariff.elements().size(); index++) {
            Tariff.Element element = tariff.elements().get(index);
            Restrictions restrictions = element.restrictions();
            for (Component component : element.priceComponents()) {
                if (component.type() == dimension
                        && (restrictions == null
                                ? reservation == null
                                : restrictions.reservation() == reservation && restrictions.admit(slice))) {
                    return Optional.of(new Rate(item, index, component));
                }
            }
        }
        return Optional.empty();
    }

    private Line line(Rate rate) {
        BigDecimal amount = requireNonNull(used.get(rate));
        BigDecimal billed = amount.add(roundingUp(rate));
        BigDecimal perUnit = BigDecimal.valueOf(
                switch (rate.component().type()) {
                    case ENERGY -> 1000;
                    case FLAT -> 1;
                    case TIME, PARKING_TIME -> 3600;
                });
        UnaryOperator<BigDecimal> inUnits =
                value -> Price.round(value.divide(perUnit, Price.DECIMALS, RoundingMode.HALF_UP));
        BigDecimal vat = rate.component().vat();
        BigDecimal cost = billed.multiply(rate.component().price());
        return new Line(
                rate.item(),
                rate.element(),
                inUnits.apply(amount),
                inUnits.apply(billed),
                rate.component().price(),
                vat,
                new Price(inUnits.apply(cost), inUnits.apply(PriceBounds.withVat(cost, vat))));
    }

    /**
     * The step size counts once, on the session's total, at the last price that applied. Charging time is not rounded
     * if parking time is paid for too.
     */
    private BigDecimal roundingUp(Rate rate) {
        if (!rate.equals(latest.get(rate.item()))
                || rate.component().type() == Dimension.FLAT
                || rate.component().stepSize() == 0
                || (rate.item() == Item.TIME && latest.containsKey(Item.PARKING_TIME))) {
            return BigDecimal.ZERO;
        }
        BigDecimal step = BigDecimal.valueOf(rate.component().stepSize());
        BigDecimal total = used.entrySet().stream()
                .filter(entry -> entry.getKey().item() == rate.item())
                .map(Map.Entry::getValue)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        // The dust of interpolation must not cost a whole step.
        return Price.round(total)
                .divide(step, 0, RoundingMode.CEILING)
                .multiply(step)
                .subtract(total);
    }
}
