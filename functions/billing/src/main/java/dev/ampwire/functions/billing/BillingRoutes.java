package dev.ampwire.functions.billing;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.offers.Offer;
import dev.ampwire.functions.pricing.Tariff;
import dev.ampwire.functions.pricing.Tariffs;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionReviews;
import dev.ampwire.functions.sessions.SessionSearch;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.web.Problem;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Charge detail records, and the review of held sessions, in the API. */
public record BillingRoutes(
        Cdrs cdrs,
        SessionBiller biller,
        SessionSearch search,
        Tariffs tariffs,
        SessionReviews sessionReviews,
        BillViews billViews,
        Sessions sessions,
        Clock clock)
        implements Routes {
    record Approval(
            @Nullable String tariffId,
            @Nullable Instant endedAt,
            @Nullable BigDecimal energyWh,
            @Nullable Boolean acceptProposal,
            @Nullable String note) {}

    record Waiving(@Nullable String note) {}

    @Override
    public List<Route> all() {

        return List.of(
                Route.get("/cdrs", call -> cdrs.selected(call).page(call.page()).map(CdrView::of)),
                Route.get(
                        "/cdrs/{id}",
                        call -> cdrs.find(call.tenant(), call.variable("id"))
                                .map(CdrView::of)
                                .orElseThrow(() -> Problem.notFound("charge detail record", call.variable("id")))),
                Route.get(
                        "/held-sessions",
                        call -> biller.held(call.tenant(), call.times(""))
                                .page(call.page())
                                .map(billViews::of)),
                Route.get("/doubted-sessions", call -> billViews.doubted(search.selected(call), call.page())),
                Route.get("/sessions/{id}/bill", call -> billViews.of(named(call))),
                Route.post("/sessions/{id}/bill", this::approve),
                Route.post("/sessions/{id}/waive", this::waive));
    }

    private BillView approve(ApiCall call) {
        Approval approval = call.body(Approval.class);
        Session session = ended(call);
        if (approval.energyWh() == null
                && !Boolean.TRUE.equals(approval.acceptProposal())
                && session.assessment().energy().wh() == null) {
            throw Problem.invalid(
                    "energyWh", "is needed, because the session's energy is unknown. Or set acceptProposal.");
        }
        Optional<Tariff> tariff = Optional.ofNullable(approval.tariffId())
                .map(id -> tariffs.find(call.tenant(), id)
                        .orElseThrow(() -> Problem.invalid("tariffId", "there is no tariff '" + id + "'")));
        if (tariff.isEmpty() && session.connectorOffer().tariff() == null) {
            throw Problem.invalid("tariffId", "is needed, because no tariff was valid when the session opened");
        }
        // One write, so that no record is issued for half of the correction.
        sessionReviews.close(
                call.caller(),
                session.id(),
                new SessionReviews.Closing(
                        approval.endedAt(), approval.energyWh(), approval.acceptProposal(), approval.note()),
                closed -> tariff.map(chosen ->
                                closed.offered(requireNonNullElse(closed.terms().offer(), Offer.NOTHING)
                                        .pricedBy(chosen)))
                        .orElse(closed));
        return billViews.of(biller.judge(call.tenant(), session.id(), BillingState::unwaived));
    }

    private BillView waive(ApiCall call) {
        BillingState.Waiver waiver = new BillingState.Waiver(
                call.caller().keyId(), clock.instant(), call.body(Waiving.class).note());
        return billViews.of(biller.judge(call.tenant(), ended(call).id(), billing -> billing.waived(waiver)));
    }

    private Session ended(ApiCall call) {
        Session session = named(call);
        if (session.terms().test()) {
            throw Problem.conflict("A test station's sessions are never billed");
        }
        if (session.state() != Session.State.COMPLETED) {
            throw Problem.conflict(
                    "The session is " + session.state().word() + ". Only a completed one can be billed or waived.");
        }
        return session;
    }

    private Session named(ApiCall call) {
        return sessions.require(call.tenant(), call.variable("id"));
    }
}
