package dev.ampwire.functions.metering;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Weighs a session's signed readings. Valid ones at both ends give its energy, whatever the unsigned ones say. */
final class SignedCheck {
    /** A signed register may leave out the losses in the cable. */
    private static final BigDecimal CABLE_LOSS = new BigDecimal("0.02");

    private final Evidence evidence;
    private final SignedReadings signed;
    private final Findings findings;

    SignedCheck(Evidence evidence, SignedReadings signed, Findings findings) {
        this.evidence = evidence;
        this.signed = signed;
        this.findings = findings;
    }

    /** Empty unless the signed readings settle it. */
    Optional<BigDecimal> energyWh(Energy unsigned) {
        if (signed.signature() == SignedReadings.Signature.INVALID) {
            findings.doubt(
                    Flag.BAD_SIGNATURE,
                    "A signed reading cannot be read, or does not carry the signature of the meter's key.");
            return Optional.empty();
        }
        if (signed.fault() != null) {
            findings.doubt(Flag.METER_ERROR, "A signed reading cannot be billed: %s.", signed.fault());
            return Optional.empty();
        }
        Optional<String> flaw = flawInThePair();
        if (flaw.isPresent()) {
            findings.doubt(Flag.SIGNED_MISMATCH, "The signed readings do not belong together: %s.", flaw.get());
            return Optional.empty();
        }
        BigDecimal begin = signed.beginWh();
        BigDecimal end = signed.endWh();
        if (begin == null || end == null) {
            checkLoneEnd(begin, end, unsigned);
            return Optional.empty();
        }
        BigDecimal energy = end.subtract(begin);
        unsignedWh(unsigned, end)
                .filter(wh -> differ(wh, energy, energy))
                .ifPresent(wh -> findings.doubt(
                        Flag.SIGNED_MISMATCH,
                        "The signed readings give %s, and the start and the stop %s.",
                        energy,
                        wh));
        return Optional.of(energy).filter(wh -> signed.signature() == SignedReadings.Signature.VALID);
    }

    private Optional<String> flawInThePair() {
        SignedReadings.Signed first = signed.first();
        SignedReadings.Signed last = signed.last();
        if (signed.conflicting()) {
            return Optional.of("two of them give different values for one end");
        }
        SessionContext.Previous previous = evidence.surroundings().previous();
        if (previous != null
                && previous.signedEnd() != null
                && previous.signedEnd().equals(signed.endDigest())) {
            return Optional.of("the end is the record of the session before");
        }
        if (first == null || last == null || first.equals(last)) {
            return Optional.empty();
        }
        if (!Objects.equals(first.serial(), last.serial()) || !first.obis().equals(last.obis())) {
            return Optional.of("the begin and the end are from different meters or registers");
        }
        if (first.page() != null && last.page() != null) {
            long apart = last.page() - first.page();
            if (signed.intermediate() ? apart < 1 : apart != 1) {
                return Optional.of("the meter numbered them " + first.page() + " and " + last.page());
            }
        }
        return requireNonNull(last.endWh()).compareTo(requireNonNull(first.beginWh())) < 0
                ? Optional.of("the end is below the begin")
                : Optional.empty();
    }

    /** One signed end proves no energy, but must agree with its unsigned twin, on the same register or counted from 0. */
    private void checkLoneEnd(@Nullable BigDecimal begin, @Nullable BigDecimal end, Energy unsigned) {
        BigDecimal reading = end != null ? end : begin;
        BigDecimal twin = end != null ? evidence.stopWh() : unsigned.baselineWh();
        BigDecimal energy = unsigned.provenWh();
        if (evidence.over()
                && reading != null
                && twin != null
                && differ(reading, twin, energy)
                && differ(reading, end != null ? energy : BigDecimal.ZERO, energy)) {
            findings.doubt(
                    Flag.SIGNED_MISMATCH,
                    "Only one end is signed, and it reads %s where the station reported %s.",
                    reading,
                    twin);
        }
    }

    /** What the start and the stop say, unless one of them is a placeholder. */
    private Optional<BigDecimal> unsignedWh(Energy unsigned, BigDecimal signedEnd) {
        BigDecimal start = evidence.startWh() == null ? unsigned.baselineWh() : evidence.startWh();
        BigDecimal stop = evidence.stopWh();
        if (start == null
                || stop == null
                || stop.signum() == 0
                || (start.signum() == 0 && !differ(stop, signedEnd, BigDecimal.ZERO))) {
            return Optional.empty();
        }
        return Optional.of(stop.subtract(start));
    }

    private static boolean differ(BigDecimal one, BigDecimal other, BigDecimal energy) {
        return one.subtract(other).abs().compareTo(energy.multiply(CABLE_LOSS).max(RegisterStep.TOLERANCE_WH)) > 0;
    }
}
