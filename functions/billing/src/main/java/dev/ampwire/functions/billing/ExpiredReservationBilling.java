package dev.ampwire.functions.billing;

import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.offers.ConnectorOffer;
import dev.ampwire.functions.offers.Offer;
import dev.ampwire.functions.offers.Offers;
import dev.ampwire.functions.pricing.Pricer;
import dev.ampwire.functions.pricing.Usage;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.reservations.Reservation;
import dev.ampwire.functions.reservations.Reservations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.functions.tokens.PartnerDrivers;
import dev.ampwire.model.StationRef;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Bills a reservation that ran out with no charge, if the tariff has a price for that. */
public record ExpiredReservationBilling(
        Cdrs cdrs, Stations stations, Offers offers, PartnerDrivers partnerDrivers, Clock clock) {
    public void follow(Transition<Reservations.Entry> change) {
        StationRef station = change.latest().station();
        Reservation reservation = change.latest().reservation();
        Reservation.State was =
                change.before() == null ? null : change.before().reservation().state();
        String id = Cdr.idOf(station.tenant(), station.id(), "reservation", reservation.commandId());
        if (was == Reservation.State.ACTIVE && reservation.state() == Reservation.State.EXPIRED) {
            stations.find(station)
                    .filter(known -> !known.settings().test())
                    .flatMap(known -> billed(known, reservation))
                    .ifPresent(billed -> cdrs.create(new Cdr(id, clock.instant(), null, null, billed)));
        } else if (was == Reservation.State.EXPIRED && reservation.state() == Reservation.State.USED) {
            // The driver did come, while the station was offline.
            cdrs.find(station.tenant(), id)
                    .ifPresent(cdr -> cdrs.create(new Cdr(Cdr.creditId(id), clock.instant(), id, null, cdr.billed())));
        }
    }

    private Optional<BilledCharge> billed(Station station, Reservation reservation) {
        EvseRef place = reservation.evseId() == null || reservation.evseId() == 0
                ? null
                : new EvseRef(reservation.evseId(), null);
        ConnectorOffer offer = offers.at(station, place, reservation.createdAt())
                .orElse(Offer.NOTHING)
                .at(place);
        Instant from = reservation.createdAt();
        Instant to = Collections.min(List.of(reservation.expiresAt(), clock.instant()));

        if (offer.tariff() == null || !to.isAfter(from)) {
            return Optional.empty();
        }
        PartnerDriver guest = partnerDrivers
                .ofCommand(station.ref(), reservation.idToken(), reservation.commandId())
                .orElse(null);
        return Pricer.price(
                        offer.tariff(),
                        new Usage(
                                offer.zone(station.settings().timeZone()),
                                List.of(Usage.Stretch.idle(from, to, Usage.Phase.RESERVED))))
                .filter(price -> price.total().exclVat().signum() != 0)
                .map(price -> new BilledCharge(
                        station.ref(),
                        null,
                        reservation.evseId(),
                        reservation.idToken(),
                        guest,
                        from,
                        to,
                        BigDecimal.ZERO,
                        null,
                        offer,
                        price,
                        null));
    }
}
