package dev.ampwire.functions.metering;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the evidence says of a session.
 *
 * @param spans cover the period without gaps
 * @param activity what it was doing last
 * @param releasedAt since when its connector has been free
 * @param unaccountedWh if its stop was lost, what the meter counted between its last reading and the next start
 * @param doubt one sentence on what disagrees, if any flag is doubtful
 * @param likelyEnd goes with the likeliest energy
 * @param nothingToPay for a cable with no driver, or a driver who was never given power
 */
public record Assessment(
        Period period,
        Energy energy,
        List<Span> spans,
        Activity activity,
        @Nullable Instant releasedAt,
        @Nullable BigDecimal unaccountedWh,
        Set<Flag> flags,
        @Nullable String doubt,
        Instant likelyEnd,
        boolean nothingToPay) {
    public Duration timeOf(Activity wanted) {
        return Span.timeOf(wanted, spans, period.startedAt(), period.until());
    }
}
