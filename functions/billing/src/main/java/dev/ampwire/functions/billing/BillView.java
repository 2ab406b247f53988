package dev.ampwire.functions.billing;

import dev.ampwire.functions.metering.Assessment;
import dev.ampwire.functions.pricing.Breakdown;
import dev.ampwire.functions.sessions.Proposal;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionCosts;
import dev.ampwire.functions.sessions.SessionView;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a session's billing stands, and its price as the session is now.
 *
 * @param doubt why it is held, or what today's rules have against a bill of the first release
 */
record BillView(
        String state,
        List<String> reasons,
        @Nullable String doubt,
        @Nullable Proposal proposal,
        @Nullable String cdrId,
        BillingState.@Nullable Waiver waiver,
        @Nullable Breakdown breakdown,
        SessionView session) {
    /** @param today the session under today's rules */
    static BillView of(Session session, Session today, Optional<BillingState> billing) {
        Assessment assessment = session.assessment();
        SessionView view = SessionView.of(session, assessment);
        List<String> reasons = billing.map(BillingState::reasons).orElse(List.of());
        boolean waived = billing.filter(BillingState::isWaived).isPresent();
        Optional<String> ofThePast = Optional.empty();
        Proposal proposal = view.proposal();
        // An operator's figures stand under any rules.
        if (session.keepsFirstRules() && session.closure().isEmpty()) {
            Assessment reassessed = today.assessment();
            ofThePast = FirstRulesComparison.of(view, SessionView.of(today, reassessed));
            proposal = ofThePast.isPresent() ? Proposal.of(today, reassessed) : proposal;
        }
        return new BillView(
                billing.isEmpty()
                        ? SessionBiller.isBillable(session) && !SessionBiller.needsNoRecord(session, assessment)
                                ? "open"
                                : "unbilled"
                        : waived ? "waived" : reasons.isEmpty() ? "billed" : "held",
                reasons,
                waived ? null : ofThePast.orElse(BillingState.sentence(view, reasons)),
                waived ? null : proposal,
                billing.map(BillingState::standing)
                        .map(BillingState.Standing::cdrId)
                        .orElse(null),
                billing.map(BillingState::waiver).orElse(null),
                SessionCosts.of(session, assessment).orElse(null),
                view);
    }
}
