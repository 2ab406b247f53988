package dev.ampwire.functions.billing;

import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.sessions.SessionView;
import dev.ampwire.model.Decimals;
import java.util.Objects;
import java.util.Optional;

/** Says what today's rules have against the figures of a session that the first release settled. */
final class FirstRulesComparison {
    private FirstRulesComparison() {}

    /** Empty if they agree. */
    static Optional<String> of(SessionView was, SessionView now) {
        if (now.doubt() != null) {
            return Optional.of(now.doubt());
        }
        if (!Decimals.areSame(was.energyWh(), now.energyWh())) {
            return Optional.of("Today's rules measure another energy than the one on record.");
        }
        if (!Objects.equals(was.endedAt(), now.endedAt())) {
            return Optional.of("Today's rules find that the station's clock was off.");
        }
        if (!Objects.equals(was.cost(), now.cost())) {
            return Optional.of(
                    "Today's rules count %d min of charging and %d min of parking, which gives another price."
                            .formatted(now.chargingSeconds() / 60, (now.parkedSeconds() - now.waitingSeconds()) / 60));
        }
        return was.flags().stream().anyMatch(Flag::isDoubtful)
                ? Optional.of("It was held by earlier rules, and today's find nothing wrong with it.")
                : Optional.empty();
    }
}
