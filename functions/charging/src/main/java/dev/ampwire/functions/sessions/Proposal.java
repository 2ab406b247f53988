package dev.ampwire.functions.sessions;

import dev.ampwire.functions.metering.Assessment;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The likeliest figures of a session in doubt, which an operator can accept as they are. */
public record Proposal(BigDecimal energyWh, Instant startedAt, Instant endedAt, SessionView.@Nullable Cost cost) {
    public static Proposal of(Session session, Assessment assessment) {
        BigDecimal energyWh = assessment.energy().likelyWh();
        Session accepted = session.withReview(new Session.Review(
                "closed", "", assessment.likelyEnd(), null, assessment.likelyEnd(), energyWh, null, true));
        return new Proposal(
                energyWh,
                assessment.period().startedAt(),
                assessment.likelyEnd(),
                SessionCosts.of(accepted).map(SessionView.Cost::of).orElse(null));
    }
}
