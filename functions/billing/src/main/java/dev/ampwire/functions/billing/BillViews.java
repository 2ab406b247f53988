package dev.ampwire.functions.billing;

import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.sessions.CurrentRulesPreview;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.Sessions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Shows where sessions stand with billing. */
public record BillViews(Sessions sessions, SessionBiller biller, CurrentRulesPreview currentRulesPreview) {
    /** Each session of the first release costs three reads, so a page ends after this many sessions. */
    private static final int MAX_EXAMINED = 1000;

    BillView of(Session session) {
        return of(session, biller.find(session.station().tenant(), session.id()));
    }

    BillView of(BillingState billing) {
        return of(sessions.require(billing.station().tenant(), billing.sessionId()), Optional.of(billing));
    }

    /** The sessions that the first release settled and today's rules doubt, by start time. */
    Page<BillView> doubted(Selection<Session> all, PageRequest request) {
        List<BillView> found = new ArrayList<>();
        int examined = 0;
        String cursor = request.cursor();
        do {
            Page<Session> page = all.page(
                    new PageRequest(Math.min(request.limit() - found.size(), MAX_EXAMINED - examined), cursor));
            examined += Math.max(1, page.items().size());
            InParallel.map(
                            page.items().stream()
                                    .filter(Session::keepsFirstRules)
                                    .toList(),
                            this::of)
                    .stream()
                    .filter(bill -> bill.proposal() != null)
                    .forEach(found::add);
            cursor = page.nextCursor();
        } while (cursor != null && found.size() < request.limit() && examined < MAX_EXAMINED);
        return new Page<>(found, cursor);
    }

    private BillView of(Session session, Optional<BillingState> billing) {
        return BillView.of(session, currentRulesPreview.of(session).apply(session), billing);
    }
}
