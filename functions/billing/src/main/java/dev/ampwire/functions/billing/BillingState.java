package dev.ampwire.functions.billing;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.ampwire.functions.metering.Assessment;
import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.pricing.Breakdown;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionCosts;
import dev.ampwire.functions.sessions.SessionView;
import dev.ampwire.model.StationRef;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the billing of one completed session stands. Every decision is one write of this record, and the charge detail
 * records follow from its changes, so none can be lost or doubled.
 *
 * @param sessionVersion of the session's record that was judged last
 * @param issued how many records have been issued, not counting credits
 * @param standing the record in force
 * @param reasons why it is held; empty if it is not
 * @param doubt the same in one sentence
 */
@Copyable
public record BillingState(
        StationRef station,
        String sessionId,
        Instant endedAt,
        long sessionVersion,
        int issued,
        @Nullable Standing standing,
        List<String> reasons,
        @Nullable Waiver waiver,
        @Nullable String doubt)
        implements BillingStateBuilder.With {
    private static final Map<String, String> SENTENCES = Map.of(
            "reopened",
            "The session is no longer ended.",
            "no-tariff",
            "No tariff was valid when the session opened.",
            "too-long",
            "The session has too many changes of price to be priced.");

    record Standing(String cdrId, BilledCharge billed) {}

    /** The operator's decision that nobody pays. */
    record Waiver(String by, Instant at, @Nullable String note) {}

    static BillingState blank(Session session) {
        return new BillingState(
                session.station(), session.id(), session.period().until(), 0, 0, null, List.of(), null, null);
    }

    /** A record in force stays so while a later doubt waits for the operator. */
    BillingState judging(Stored<Session> stored) {
        if (waiver != null || stored.version() <= sessionVersion) {
            return this;
        }
        Session session = stored.value();
        Assessment assessment = session.assessment();
        SessionView view = SessionView.of(session, assessment);
        Optional<Breakdown> breakdown = SessionCosts.of(session, assessment);
        List<String> doubts = doubts(session, view, breakdown.isPresent());
        Optional<Standing> next = breakdown
                .filter(priced -> doubts.isEmpty())
                .map(priced -> BilledCharge.of(session, view, priced))
                .filter(billed -> standing == null || !billed.asksTheSameAs(standing.billed()))
                .map(billed -> new Standing(Cdr.idOf(station.tenant(), sessionId, Integer.toString(issued)), billed));
        return withSessionVersion(stored.version())
                .withIssued(issued + (next.isPresent() ? 1 : 0))
                .withStanding(next.orElse(standing))
                .withReasons(doubts)
                .withDoubt(doubts.isEmpty() ? null : sentence(view, doubts));
    }

    static @Nullable String sentence(SessionView session, List<String> reasons) {
        return session.doubt() != null
                ? session.doubt()
                : reasons.stream()
                        .flatMap(reason -> Stream.ofNullable(SENTENCES.get(reason)))
                        .findFirst()
                        .orElse(null);
    }

    @JsonIgnore
    public boolean isWaived() {
        return waiver != null;
    }

    BillingState waived(Waiver decision) {
        return withWaiver(decision).withStanding(null).withReasons(List.of()).withDoubt(null);
    }

    BillingState unwaived() {
        return waiver == null ? this : withWaiver(null).withStanding(null).withSessionVersion(0);
    }

    private static List<String> doubts(Session session, SessionView view, boolean priced) {
        // An operator who has closed the session has seen its flags, but cannot make an unknown energy known by that.
        List<String> doubts = new ArrayList<>(view.flags().stream()
                .filter(flag -> flag == Flag.ENERGY_UNKNOWN
                        || (flag.isDoubtful() && session.closure().isEmpty()))
                .map(Flag::word)
                .toList());
        if (view.endedAt() == null) {
            doubts.add("reopened");
        }
        if (session.connectorOffer().tariff() == null) {
            doubts.add("no-tariff");
        } else if (!priced && view.energyWh() != null) {
            doubts.add("too-long");
        }
        return doubts;
    }
}
