package dev.ampwire.functions.samples;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.metering.Reading;
import dev.ampwire.functions.metering.Readings;
import dev.ampwire.model.Decimals;
import dev.ampwire.model.StationTime;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Picks one reading per moment out of samples that may be per phase, from several places, or both. */
public final class SampleReadings {
    private static final Set<String> LINES = Set.of("L1", "L2", "L3", "L1-N", "L2-N", "L3-N");

    /** From the nearest to the vehicle to the farthest. */
    private static final List<String> LOCATIONS = List.of("Outlet", "Cable", "Body", "Inlet");

    private static final BigDecimal MOST_WATTS = BigDecimal.valueOf(1_000_000_000);

    private record Moment(StationTime time, String context) {}

    private SampleReadings() {}

    /** What a session's record keeps of these samples. */
    public static Readings readings(List<Sample> samples) {
        List<Reading> power = totals(samples, "Power.Active.Import", "W");
        Map<Long, Long> wattsAt = new HashMap<>();
        power.forEach(reading -> wattsAt.merge(
                reading.millis(),
                reading.value().max(BigDecimal.ZERO).min(MOST_WATTS).longValue(),
                Math::max));
        return Readings.of(
                register(samples).stream()
                        .map(reading -> reading.from(reading.source(), wattsAt.get(reading.millis())))
                        .toList(),
                register(in("Transaction.Begin", samples)),
                stateOfCharge(samples),
                power.stream().map(reading -> reading.from(null, null)).toList());
    }

    public static List<Reading> register(List<Sample> samples) {
        return totals(samples, Sample.REGISTER, "Wh");
    }

    private static List<Reading> stateOfCharge(List<Sample> samples) {
        return samples.stream()
                .filter(sample -> sample.measurand().equals("SoC"))
                .flatMap(sample -> Stream.ofNullable(Decimals.parse(sample.value()))
                        .map(percent -> Reading.of(sample.time(), percent)))
                .filter(reading ->
                        reading.value().signum() >= 0 && reading.value().compareTo(BigDecimal.valueOf(100)) <= 0)
                .toList();
    }

    public static List<Sample> in(String context, List<Sample> samples) {
        return samples.stream()
                .filter(sample -> sample.context().equals(context))
                .toList();
    }

    private static List<Reading> totals(List<Sample> samples, String measurand, String unit) {
        if (samples.isEmpty()) {
            return List.of();
        }
        Map<Moment, List<Sample>> moments = new LinkedHashMap<>();
        for (Sample sample : samples) {
            // The vehicle's own meter is not the one that is billed from.
            if (sample.measurand().equals(measurand)
                    && !"EV".equals(sample.location())
                    && sample.in(unit).isPresent()) {
                moments.computeIfAbsent(new Moment(sample.time(), sample.context()), moment -> new ArrayList<>())
                        .add(sample);
            }
        }
        List<Reading> readings = new ArrayList<>();
        moments.forEach((moment, all) -> {
            int nearest = all.stream().mapToInt(SampleReadings::distance).min().orElseThrow();
            String location = nearest < LOCATIONS.indexOf("Body")
                    ? ""
                    : nearest < LOCATIONS.size() ? LOCATIONS.get(nearest) : "Upstream";
            readings.addAll(atOnePlace(
                    moment.time(),
                    location,
                    all.stream().filter(sample -> distance(sample) == nearest).toList(),
                    unit));
        });
        return readings;
    }

    private static int distance(Sample sample) {
        int index = LOCATIONS.indexOf(requireNonNullElse(sample.location(), "Outlet"));
        return index < 0 ? LOCATIONS.size() : index;
    }

    /** Overall values, of which a stuck clock gives several; or else the sum of the lines; or else whatever there is. */
    private static List<Reading> atOnePlace(StationTime time, String location, List<Sample> samples, String unit) {
        List<BigDecimal> values = new ArrayList<>();
        Map<String, BigDecimal> lines = new TreeMap<>();
        for (Sample sample : samples) {
            BigDecimal value = sample.in(unit).orElseThrow();
            if (sample.phase() == null) {
                values.add(value);
            } else if (LINES.contains(sample.phase())) {
                lines.merge(sample.phase().substring(0, 2), value, BigDecimal::max);
            }
        }
        String source = (location + " " + (values.isEmpty() ? String.join("+", lines.keySet()) : "")).strip();
        if (values.isEmpty()) {
            values.add(lines.values().stream()
                    .reduce(BigDecimal::add)
                    .orElseGet(() -> samples.get(0).in(unit).orElseThrow()));
        }
        return values.stream()
                .map(value -> Reading.of(time, value).from(source.isEmpty() ? null : source, null))
                .toList();
    }
}
