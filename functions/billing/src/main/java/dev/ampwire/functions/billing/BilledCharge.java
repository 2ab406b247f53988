package dev.ampwire.functions.billing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.ampwire.functions.metering.SignedReadings;
import dev.ampwire.functions.offers.ConnectorOffer;
import dev.ampwire.functions.pricing.Breakdown;
import dev.ampwire.functions.sessions.Driver;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.SessionView;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.model.Decimals;
import dev.ampwire.model.StationRef;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a charge detail record charges for.
 *
 * @param sessionId null for a reservation that led to no session
 * @param startedAt of the reservation, if there was one
 */
public record BilledCharge(
        StationRef station,
        @Nullable String sessionId,
        @Nullable Integer evseId,
        @Nullable String idToken,
        @Nullable PartnerDriver guest,
        Instant startedAt,
        Instant endedAt,
        BigDecimal energyWh,
        @Nullable BigDecimal co2Grams,
        @JsonProperty("deal") ConnectorOffer offer,
        Breakdown breakdown,
        @Nullable SignedReadings signed) {
    static BilledCharge of(Session session, SessionView view, Breakdown breakdown) {
        Driver driver = session.facts().driver();
        return new BilledCharge(
                session.station(),
                session.id(),
                view.evseId(),
                view.idToken(),
                driver == null ? null : driver.guest(),
                breakdown.periods().get(0).startedAt(),
                requireNonNull(view.endedAt()),
                requireNonNull(view.energyWh()),
                view.co2Grams(),
                session.connectorOffer(),
                breakdown,
                session.facts().signed());
    }

    /** A late reading that moves no figure is no reason to credit a record. */
    boolean asksTheSameAs(BilledCharge other) {
        return figures().equals(other.figures());
    }

    private List<Object> figures() {
        return Arrays.asList(
                idToken,
                guest,
                evseId,
                startedAt,
                endedAt,
                Decimals.plain(energyWh),
                breakdown.currency(),
                breakdown.total());
    }
}
