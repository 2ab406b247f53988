package dev.ampwire.functions.ocmf;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The begins and ends of a record, on the register that is best to bill from. */
record BillingRegisters(List<Register> begins, List<Register> ends) {
    private record Candidate(int rank, Register register) {}

    static BillingRegisters of(List<OcmfReading> readings) {
        List<Candidate> begins = candidates(readings, OcmfReading::begins);
        List<Candidate> ends = candidates(readings, OcmfReading::ends);
        return new BillingRegisters(best(begins, ends), best(ends, begins));
    }

    Optional<Register> begin() {
        return begins.stream().findFirst();
    }

    Optional<Register> end() {
        return ends.stream().findFirst();
    }

    Optional<String> fault() {
        if (differ(begins)) {
            return Optional.of("the record has more than one begin");
        }
        if (differ(ends)) {
            return Optional.of("the record has more than one end");
        }
        if (begin().filter(BillingRegisters::isNegative).isPresent()
                || end().filter(BillingRegisters::isNegative).isPresent()) {
            return Optional.of("the register is below zero");
        }
        return begin().flatMap(begin -> end().flatMap(end -> between(begin, end)));
    }

    private static Optional<String> between(Register begin, Register end) {
        if (!begin.obis().equals(end.obis())) {
            return Optional.of("the begin and the end are of different registers");
        }
        return end.wh().compareTo(begin.wh()) < 0 ? Optional.of("the end is below the begin") : Optional.empty();
    }

    private static boolean isNegative(Register register) {
        return register.wh().signum() < 0;
    }

    private static boolean differ(List<Register> registers) {
        return registers.stream()
                        .map(Register::wh)
                        .anyMatch(wh -> wh.compareTo(registers.get(0).wh()) != 0)
                || registers.stream().map(Register::obis).distinct().count() > 1;
    }

    private static List<Candidate> candidates(List<OcmfReading> readings, Predicate<OcmfReading> wanted) {
        return readings.stream()
                .filter(wanted)
                .flatMap(reading -> candidate(reading).stream())
                .toList();
    }

    private static Optional<Candidate> candidate(OcmfReading reading) {
        Optional<BigDecimal> energy = reading.wh();
        return reading.importRegister()
                .flatMap(obis -> energy.map(wh -> new Candidate(obis.rank(), new Register(wh, obis.normal()))));
    }

    /** A register that was read at both ends beats a better one that was read at only one. */
    private static List<Register> best(List<Candidate> here, List<Candidate> otherEnd) {
        List<Candidate> shared = here.stream()
                .filter(candidate -> otherEnd.stream().anyMatch(other -> other.rank() == candidate.rank()))
                .toList();
        int rank = (shared.isEmpty() ? here : shared)
                .stream().mapToInt(Candidate::rank).min().orElse(0);
        return here.stream()
                .filter(candidate -> candidate.rank() == rank)
                .map(Candidate::register)
                .toList();
    }
}
