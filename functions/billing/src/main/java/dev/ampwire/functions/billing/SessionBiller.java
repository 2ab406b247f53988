package dev.ampwire.functions.billing;

import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.metering.Assessment;
import dev.ampwire.functions.offers.Offer;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.sessions.Driver;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionCosts;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Bills each session that has completed, or holds it for review. */
public record SessionBiller(Sessions sessions, Records records) {
    public static final Kind<BillingState> KIND = new Kind<>(
                    "ledger",
                    BillingState.class,
                    billing -> key(billing.station().tenant(), billing.sessionId()))
            .watched()
            .listed(billing -> billing.reasons().isEmpty()
                    ? List.of()
                    : List.of(held(billing.station().tenant())
                            .at(Keys.time(billing.endedAt()) + "/" + billing.sessionId())));

    /** Whether anybody expects a price for it: its station or connector named a tariff, or a partner's driver charged. */
    static boolean isBillable(Session session) {
        Offer offer = session.terms().offer();
        if (session.terms().test()) {
            return false;
        }
        Location location = session.connectorOffer().location();
        Driver driver = session.facts().driver();
        return (offer != null && offer.stationTariffId() != null)
                || (location != null
                        && !location.evses()
                                .get(0)
                                .connectors()
                                .get(0)
                                .tariffs()
                                .isEmpty())
                || (driver != null && driver.guest() != null);
    }

    /** A session that ended with nothing to pay gets no record, unless a partner waits for one. */
    static boolean needsNoRecord(Session session, Assessment assessment) {
        return session.settledAt() != null
                && SessionCosts.isFree(session, assessment)
                && assessment.doubt() == null
                && session.driver().map(Driver::guest).isEmpty();
    }

    public void follow(Transition<Session> change) {
        Session session = change.latest();
        String tenant = session.station().tenant();
        if (session.settledAt() != null
                && isBillable(session)
                && (!needsNoRecord(session, session.assessment())
                        || find(tenant, session.id()).isPresent())) {
            judge(tenant, session.id(), UnaryOperator.identity());
        }
    }

    /** Judges the session as it is now, since its changes can be delivered again, and late. */
    BillingState judge(String tenant, String sessionId, UnaryOperator<BillingState> first) {
        Stored<Session> stored = sessions.load(tenant, sessionId).orElseThrow();
        return records.upsert(
                KIND,
                key(tenant, sessionId),
                billing -> first.apply(billing.orElseGet(() -> BillingState.blank(stored.value())))
                        .judging(stored));
    }

    public Optional<BillingState> find(String tenant, String sessionId) {
        return records.find(KIND, key(tenant, sessionId));
    }

    /** By the time at which the sessions ended. */
    Selection<BillingState> held(String tenant, Range times) {
        return records.list(KIND, held(tenant), times);
    }

    private static Listing held(String tenant) {
        return new Listing(0, Keys.path("held", tenant));
    }

    private static Key key(String tenant, String sessionId) {
        return new Key(Keys.path("ledger", tenant, sessionId), "ledger");
    }
}
