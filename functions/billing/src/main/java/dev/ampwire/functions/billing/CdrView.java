package dev.ampwire.functions.billing;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.pricing.Breakdown;
import dev.ampwire.functions.sessions.SessionView;
import dev.ampwire.functions.tokens.PartnerDriver;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A charge detail record as the API and events show it. A credit's amounts are negative, so that a list can be summed. */
public record CdrView(
        String id,
        Instant issuedAt,
        @Nullable String credits,
        @Nullable String replaces,
        @Nullable String sessionId,
        String stationId,
        @Nullable Integer evseId,
        @Nullable String locationId,
        @Nullable String idToken,
        @Nullable String partnerId,
        @Nullable String contractId,
        Instant startedAt,
        Instant endedAt,
        BigDecimal energyWh,
        @Nullable BigDecimal co2Grams,
        String tariffId,
        SessionView.Cost cost,
        Breakdown breakdown) {
    public static CdrView of(Cdr cdr) {
        BilledCharge billed = cdr.billed();
        PartnerDriver guest = billed.guest();
        Location location = billed.offer().location();
        UnaryOperator<BigDecimal> signed = amount -> cdr.credits() == null ? amount : amount.negate();
        return new CdrView(
                cdr.id(),
                cdr.issuedAt(),
                cdr.credits(),
                cdr.replaces(),
                billed.sessionId(),
                billed.station().id(),
                billed.evseId(),
                location == null ? null : location.id(),
                billed.idToken(),
                guest == null ? null : guest.partnerId(),
                guest == null ? null : guest.contractId(),
                billed.startedAt(),
                billed.endedAt(),
                signed.apply(billed.energyWh()),
                billed.co2Grams() == null ? null : signed.apply(billed.co2Grams()),
                requireNonNull(billed.offer().tariff()).id(),
                SessionView.Cost.of(cdr.breakdown()),
                cdr.breakdown());
    }
}
