package dev.ampwire.functions.sessions;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.metering.Assessment;
import dev.ampwire.functions.metering.Period;
import dev.ampwire.functions.offers.ConnectorOffer;
import dev.ampwire.functions.offers.Offer;
import dev.ampwire.functions.pricing.Breakdown;
import dev.ampwire.functions.pricing.Price;
import dev.ampwire.functions.pricing.Pricer;
import dev.ampwire.functions.pricing.Tariff;
import dev.ampwire.functions.pricing.Usage;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A session's price and carbon dioxide, which follow from its record alone. */
public final class SessionCosts {
    private SessionCosts() {}

    /** Empty without a tariff, if the energy is unknown, or if the session is too long to price. */
    public static Optional<Breakdown> of(Session session) {
        return session.connectorOffer().tariff() == null ? Optional.empty() : of(session, session.assessment());
    }

    public static Optional<Breakdown> of(Session session, Assessment assessment) {
        return assessment.energy().wh() == null ? Optional.empty() : ofWhatIsProven(session, assessment);
    }

    /**
     * What a station may show the driver. Where the energy is unknown, that is the price of the part that the readings
     * prove. A partner's driver pays the partner's price, which is not known here.
     */
    public static Optional<BigDecimal> forDisplay(Session session) {
        return session.driver().map(Driver::guest).isPresent()
                        || session.connectorOffer().tariff() == null
                ? Optional.empty()
                : ofWhatIsProven(session, session.assessment())
                        .map(price -> price.payable().inclVat());
    }

    /** A reservation is paid for even if no charge comes of it. */
    public static boolean isFree(Session session, Assessment assessment) {
        Offer offer = session.terms().offer();
        return assessment.nothingToPay() && (offer == null || offer.reservedAt() == null);
    }

    private static Optional<Breakdown> ofWhatIsProven(Session session, Assessment assessment) {
        ConnectorOffer offer = session.connectorOffer();
        Tariff tariff = offer.tariff();
        if (tariff == null) {
            return Optional.empty();
        }
        Period period = assessment.period();
        List<Usage.Stretch> stretches = new ArrayList<>();
        Instant reservedAt = requireNonNull(session.terms().offer()).reservedAt();
        if (reservedAt != null && reservedAt.isBefore(period.startedAt())) {
            stretches.add(Usage.Stretch.idle(reservedAt, period.startedAt(), Usage.Phase.RESERVED));
        }
        stretches.addAll(new EnergyOverTime(period, assessment.spans(), offer.volts())
                .stretches(assessment.energy().curve(), assessment.energy().provenWh()));
        return Pricer.price(tariff, new Usage(offer.zone(session.terms().timeZone()), stretches))
                .map(price -> isFree(session, assessment) ? price.free() : price);
    }

    public static @Nullable BigDecimal co2Grams(Session session, @Nullable BigDecimal energyWh) {
        Offer offer = session.terms().offer();
        return offer == null || offer.co2GramsPerKwh() == null || energyWh == null
                ? null
                : Price.round(offer.co2GramsPerKwh().multiply(energyWh).movePointLeft(3));
    }
}
