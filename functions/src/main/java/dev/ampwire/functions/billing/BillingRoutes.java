package dev.ampwire.functions.billing;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.pricing.Tariff;
import dev.ampwire.functions.pricing.Tariffs;
import dev.ampwire.functions.sessions.Reviews;
import dev.ampwire.functions.sessions.Reweighing;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionRoutes;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.web.Problem;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Charge detail records, and the review of held sessions, in the API. */
record BillingRoutes(Backend backend) implements Routes {
    record Approval(
            @Nullable String tariffId,
            @Nullable Instant endedAt,
            @Nullable BigDecimal energyWh,
            @Nullable Boolean acceptProposal,
            @Nullable String note) {}

    record Waiving(@Nullable String note) {}

    @Override
    public List<Route> all() {
        Cdrs cdrs = new Cdrs(backend);
        Ledgers ledgers = new Ledgers(backend);
        Bills bills = bills();
        return List.of(
                Route.get("/cdrs", call -> cdrs.selected(call).page(call.page()).map(CdrView::of)),
                Route.get(
                        "/cdrs/{id}",
                        call -> cdrs.find(call.tenant(), call.variable("id"))
                                .map(CdrView::of)
                                .orElseThrow(() -> Problem.notFound("charge detail record", call.variable("id")))),
                Route.get(
                        "/held-sessions",
                        call -> ledgers.held(call.tenant(), call.times(""))
                                .page(call.page())
                                .map(bills::of)),
                Route.get(
                        "/doubted-sessions",
                        call -> bills.doubted(new SessionRoutes(backend).selected(call), call.page())),
                Route.get("/sessions/{id}/bill", call -> bills.of(named(call))),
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
                .map(id -> new Tariffs(backend)
                        .find(call.tenant(), id)
                        .orElseThrow(() -> Problem.invalid("tariffId", "there is no tariff '" + id + "'")));
        if (tariff.isEmpty() && Deal.of(session).tariff() == null) {
            throw Problem.invalid("tariffId", "is needed, because no tariff was valid when the session opened");
        }
        // One write, so that no record is issued for half of the correction.
        new Reviews(backend)
                .close(
                        call.caller(),
                        session.id(),
                        new Reviews.Closing(
                                approval.endedAt(), approval.energyWh(), approval.acceptProposal(), approval.note()),
                        closed -> tariff.map(chosen -> closed.offered(
                                        requireNonNullElse(closed.terms().offer(), Offer.NOTHING)
                                                .pricedBy(chosen)))
                                .orElse(closed));
        return bills().of(new Ledgers(backend).judge(call.tenant(), session.id(), Ledger::unwaived));
    }

    private BillView waive(ApiCall call) {
        Ledger.Waiver waiver = new Ledger.Waiver(
                call.caller().keyId(), backend.now(), call.body(Waiving.class).note());
        return bills().of(new Ledgers(backend).judge(call.tenant(), ended(call).id(), ledger -> ledger.waived(waiver)));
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
        return new Sessions(backend).require(call.tenant(), call.variable("id"));
    }

    private Bills bills() {
        Sessions sessions = new Sessions(backend);
        return new Bills(sessions, new Ledgers(backend), new Reweighing(sessions));
    }
}
