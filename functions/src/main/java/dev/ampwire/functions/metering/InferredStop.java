package dev.ampwire.functions.metering;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Judges a stop that named no transaction. After a boot or a long silence it may end a charge whose start was lost. */
public final class InferredStop {
    /** Long enough for one driver to leave and another to charge. */
    public static final Duration LONG_SILENCE = Duration.ofHours(3);

    private static final Duration OVERTAKING = Duration.ofMinutes(10);

    private InferredStop() {}

    /** The last time at which the session was surely the one that started, if the stop may be another's. */
    static Optional<Instant> certainUntil(Evidence evidence, Period period, Findings findings) {
        Ends.Stop stop = evidence.ends().stop();
        if (stop == null || !evidence.marks().contains(Flag.INFERRED)) {
            return Optional.empty();
        }
        String opening = "The stop names no transaction and came after ";
        Optional<Surroundings.Boot> boot = evidence.surroundings().boots().stream()
                .filter(known -> stop.stamp().isAfter(known.stamp()))
                .findFirst();
        if (boot.isPresent()) {
            findings.doubt(Flag.UNCERTAIN_STOP, opening + "a boot, so it may end another driver's charge.");
            return Optional.of(boot.get().lastKnownAt());
        }
        Optional<Span> silence = Span.between(evidence.signsOfLife(period.startedAt(), period.until())).stream()
                .filter(gap -> gap.duration().compareTo(LONG_SILENCE) > 0)
                .findFirst();
        if (silence.isPresent()) {
            findings.doubt(
                    Flag.UNCERTAIN_STOP,
                    opening + "a silence of %s, so it may end another driver's charge.",
                    silence.get().duration());
            return Optional.of(silence.get().from());
        }
        Optional<Instant> released = evidence.timeline().turns().stream()
                .filter(turn -> turn.activity() == Activity.RELEASED)
                .map(Timeline.Turn::at)
                .filter(at -> at.isAfter(period.startedAt().plus(Period.SLACK))
                        && at.isBefore(period.until().minus(OVERTAKING)))
                .findFirst();
        released.ifPresent(at -> findings.doubt(
                Flag.UNCERTAIN_STOP,
                opening + "the connector was free at %s, so it may end another driver's charge.",
                at));
        return released;
    }
}
