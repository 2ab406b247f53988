package dev.ampwire.functions.pricing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Cuts a usage wherever one of a tariff's restrictions can begin or cease to hold. */
final class Slicer {
    /** Bounds the work for a session that never ended, and keeps its record within an item. */
    static final int MAX_SLICES = 1200;

    private static final int WH_DECIMALS = 9;

    /** A moment, and the energy up to it. */
    private record Cut(Instant at, BigDecimal wh) {
        static final Comparator<Cut> ORDER = Comparator.comparing(Cut::at).thenComparing(Cut::wh);
    }

    private final Usage usage;
    private final NavigableSet<LocalTime> times = new TreeSet<>();
    private final Set<Long> durations = new TreeSet<>();
    private final Set<BigDecimal> energies = new TreeSet<>();

    Slicer(Tariff tariff, Usage usage) {
        this.usage = usage;
        tariff.restrictions().forEach(restrictions -> {
            restrictions.turningTimes().forEach(times::add);
            Stream.of(restrictions.minDuration(), restrictions.maxDuration())
                    .filter(Objects::nonNull)
                    .forEach(durations::add);
            Stream.of(restrictions.minKwh(), restrictions.maxKwh())
                    .filter(Objects::nonNull)
                    .forEach(kwh -> energies.add(kwh.movePointRight(3)));
        });
    }

    /** Empty if there would be too many. */
    Optional<List<Slice>> slices() {
        List<Slice> slices = new ArrayList<>();
        BigDecimal wh = BigDecimal.ZERO;
        Instant origin = usage.stretches().get(0).from();
        for (Usage.Stretch stretch : usage.stretches()) {
            List<Cut> cuts = cuts(stretch, origin, wh);
            for (int i = 1; i < cuts.size(); i++) {
                Cut from = cuts.get(i - 1);
                Cut to = cuts.get(i);
                slices.add(new Slice(
                        stretch,
                        from.at(),
                        LocalDateTime.ofInstant(from.at(), usage.zone()),
                        Duration.between(origin, from.at()).toSeconds(),
                        from.wh(),
                        BigDecimal.valueOf(Duration.between(from.at(), to.at()).toMillis(), 3),
                        to.wh().subtract(from.wh())));
            }
            if (slices.size() > MAX_SLICES) {
                return Optional.empty();
            }
            wh = wh.add(stretch.energyWh());
            origin = stretch.phase() == Usage.Phase.RESERVED ? stretch.to() : origin;
        }
        return Optional.of(slices);
    }

    private List<Cut> cuts(Usage.Stretch stretch, Instant origin, BigDecimal earlierWh) {
        Cut first = new Cut(stretch.from(), earlierWh);
        Cut last = new Cut(stretch.to(), earlierWh.add(stretch.energyWh()));
        BigDecimal millis =
                BigDecimal.valueOf(Duration.between(first.at(), last.at()).toMillis());
        Stream<Instant> byClock = times.isEmpty()
                ? Stream.empty()
                : Stream.iterate(nextTurn(first.at()), last.at()::isAfter, this::nextTurn)
                        .limit(MAX_SLICES);
        Stream<Cut> byTime = Stream.concat(byClock, durations.stream().map(origin::plusSeconds))
                .filter(at -> at.isAfter(first.at()) && at.isBefore(last.at()))
                .map(at -> new Cut(
                        at,
                        earlierWh.add(stretch.energyWh()
                                .multiply(BigDecimal.valueOf(
                                        Duration.between(first.at(), at).toMillis()))
                                .divide(millis, WH_DECIMALS, RoundingMode.DOWN))));
        Stream<Cut> byEnergy = energies.stream()
                .filter(wh -> wh.compareTo(first.wh()) > 0 && wh.compareTo(last.wh()) < 0)
                .map(wh -> new Cut(
                        first.at()
                                .plusMillis(millis.multiply(wh.subtract(earlierWh))
                                        .divide(stretch.energyWh(), 0, RoundingMode.DOWN)
                                        .longValue()),
                        wh));
        Set<Cut> inner = new TreeSet<>(Cut.ORDER);
        Stream.concat(byTime, byEnergy).forEach(inner::add);
        return Stream.of(Stream.of(first), inner.stream(), Stream.of(last))
                .flatMap(cuts -> cuts)
                .toList();
    }

    /** When the wall clock next shows one of the times, or is put forward or back. */
    private Instant nextTurn(Instant after) {
        LocalTime now = LocalTime.ofInstant(after, usage.zone());
        LocalTime next = times.higher(now);
        Instant turn = after.plus(
                next == null ? Duration.between(now, LocalTime.MIDNIGHT).plusDays(1) : Duration.between(now, next));
        ZoneOffsetTransition change = usage.zone().getRules().nextTransition(after);
        return change != null && change.getInstant().isBefore(turn) ? change.getInstant() : turn;
    }
}
