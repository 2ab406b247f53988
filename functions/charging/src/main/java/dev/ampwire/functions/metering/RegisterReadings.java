package dev.ampwire.functions.metering;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Picks the register readings that can be compared with a session's ends and with each other. */
final class RegisterReadings {
    private RegisterReadings() {}

    /** Those of the session's time, in Wh. Some stations go on quoting a transaction's id after it has ended. */
    static List<Reading> during(Evidence evidence, Period period) {
        StartAndStop.Stop stop = evidence.ends().stop();
        return evidence.readings().register().stream()
                .filter(reading -> stop == null
                        ? !reading.dated() || !evidence.ends().isPast(reading.at())
                        : reading.dated()
                                ? period.clockInDoubt()
                                        || !reading.at()
                                                .isAfter(stop.time().at().plus(Period.SLACK))
                                : !reading.at().isAfter(stop.receivedAt()))
                .map(reading -> reading.times(evidence.setup().scale()))
                .toList();
    }

    /** Those of one register, without placeholders. One whose time says nothing about the session is marked as undated. */
    static List<Reading> comparable(Evidence evidence, Period period, List<Reading> during) {
        List<Reading> readings = withoutPlaceholders(
                ofOneRegister(evidence, during), requireNonNullElse(evidence.startWh(), BigDecimal.ZERO));
        boolean timed = !period.clockInDoubt() && !isOnAnotherClock(evidence, period);
        List<Reading> result = new ArrayList<>();
        for (int i = 0; i < readings.size(); i++) {
            Reading reading = readings.get(i);
            boolean shared = (i > 0 && shareATime(readings.get(i - 1), reading))
                    || (i + 1 < readings.size() && shareATime(reading, readings.get(i + 1)));
            boolean early = timed
                    && reading.dated()
                    && reading.at().isBefore(period.startedAt().minus(Period.SLACK));
            // One from before the start that is also below it was left in the station's queue by an earlier charge.
            if (!early
                    || reading.value()
                                    .compareTo(requireNonNullElse(
                                            evidence.startWh(), reading.value().add(BigDecimal.ONE)))
                            >= 0) {
                result.add(timed && !shared && !early ? reading : reading.undated());
            }
        }
        return result;
    }

    /** A 0 after a higher reading is a meter that could not be read. After only the start's, it may count from the start. */
    static List<Reading> withoutPlaceholders(List<Reading> all, BigDecimal startWh) {
        List<Reading> readings = new ArrayList<>();
        boolean counting = false;
        for (Reading reading : all) {
            counting |= reading.value().signum() > 0 && reading.value().compareTo(startWh) != 0;
            if (reading.value().signum() >= (counting ? 1 : 0)) {
                readings.add(reading);
            }
        }
        return readings;
    }

    /** The longest run that never falls, which leaves out both spikes and dips. Of equally long runs, the later one. */
    static List<Reading> rising(List<Reading> readings) {
        int[] length = new int[readings.size()];
        int[] previous = new int[readings.size()];
        int best = -1;
        for (int i = 0; i < readings.size(); i++) {
            previous[i] = -1;
            for (int j = i - 1; j >= length[i]; j--) {
                if (length[j] > length[i]
                        && readings.get(j).value().compareTo(readings.get(i).value()) <= 0) {
                    length[i] = length[j];
                    previous[i] = j;
                }
            }
            length[i]++;
            best = best < 0 || length[i] >= length[best] ? i : best;
        }
        Deque<Reading> run = new ArrayDeque<>();
        for (int i = best; i >= 0; i = previous[i]) {
            run.addFirst(readings.get(i));
        }
        return List.copyOf(run);
    }

    /** The register that the start read, or else the total, or else the one that was read most. */
    private static List<Reading> ofOneRegister(Evidence evidence, List<Reading> readings) {
        if (readings.stream().allMatch(reading -> reading.source() == null)) {
            return readings;
        }
        StartAndStop.Start start = evidence.ends().start();
        String wanted = start == null ? "" : requireNonNullElse(start.source(), "");
        Map<String, List<Reading>> bySource = readings.stream()
                .collect(Collectors.groupingBy(
                        reading -> requireNonNullElse(reading.source(), ""), TreeMap::new, Collectors.toList()));
        return Stream.of(wanted, "", Reading.ALL_LINES)
                .flatMap(source -> Stream.ofNullable(bySource.get(source)))
                .findFirst()
                .orElseGet(() -> Collections.max(bySource.values(), Comparator.comparingInt(List::size)));
    }

    /** A reading from the middle of the charge that is dated outside it, as when only the samples are in local time. */
    private static boolean isOnAnotherClock(Evidence evidence, Period period) {
        BigDecimal start = evidence.startWh();
        BigDecimal stop = evidence.stopWh();
        return start != null
                && stop != null
                && evidence.readings().register().stream()
                        .filter(reading -> reading.dated()
                                && (reading.at().isBefore(period.startedAt().minus(Period.SLACK))
                                        || reading.at().isAfter(period.until().plus(Period.SLACK))))
                        .map(reading ->
                                reading.value().multiply(evidence.setup().scale()))
                        .anyMatch(wh -> RegisterStep.exceeds(wh, start) && RegisterStep.exceeds(stop, wh));
    }

    private static boolean shareATime(Reading one, Reading next) {
        return one.millis() == next.millis() && RegisterStep.exceeds(next.value(), one.value());
    }
}
