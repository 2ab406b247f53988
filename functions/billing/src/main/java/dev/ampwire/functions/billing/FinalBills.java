package dev.ampwire.functions.billing;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.sessions.CurrentRulesPreview;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.Sessions;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells since when nothing is left to decide about a session's bill: it has its record, is waived or needs no record, and is
 * neither held nor in doubt.
 */
public record FinalBills(Sessions sessions, SessionBiller biller, Cdrs cdrs, CurrentRulesPreview currentRulesPreview) {
    /** Empty if the bill is not final, or there is no such session. */
    public Optional<Instant> since(String tenant, String sessionId) {
        return sessions.load(tenant, sessionId).flatMap(stored -> switch (stored.value()
                .state()) {
            case ACTIVE, UNMATCHED -> Optional.empty();
            case COMPLETED -> ofCompleted(tenant, stored);
            case ATTACHED -> ofAttached(tenant, requireNonNull(stored.value().review()));
        });
    }

    /** An attached stop is billed with the session that it ended. */
    private Optional<Instant> ofAttached(String tenant, Session.Review review) {
        return since(tenant, requireNonNull(review.otherSessionId())).map(billed -> latest(billed, review.at()));
    }

    private Optional<Instant> ofCompleted(String tenant, Stored<Session> stored) {
        Session session = stored.value();
        if (session.settledAt() == null) {
            return Optional.empty();
        }
        // The stored state can be behind the session, whose last change may be about to hold it.
        Optional<BillingState> billing = biller.find(tenant, session.id()).map(state -> state.judging(stored));
        BillView bill = BillView.of(session, currentRulesPreview.of(session).apply(session), billing);
        if (bill.doubt() != null) {
            return Optional.empty();
        }
        Instant decided = latest(
                session.settledAt(),
                session.review() == null ? null : session.review().at());
        return switch (bill.state()) {
            case "unbilled" -> Optional.of(decided);
            case "waived" ->
                Optional.of(latest(decided, requireNonNull(bill.waiver()).at()));
            case "billed" ->
                Optional.ofNullable(bill.cdrId())
                        .flatMap(id -> cdrs.find(tenant, id))
                        .map(cdr -> latest(decided, cdr.issuedAt()));
            default -> Optional.empty();
        };
    }

    private static Instant latest(Instant time, @Nullable Instant other) {
        return other != null && other.isAfter(time) ? other : time;
    }
}
