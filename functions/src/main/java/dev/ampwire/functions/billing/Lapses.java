package dev.ampwire.functions.billing;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.guests.Grants;
import dev.ampwire.functions.pricing.Pricer;
import dev.ampwire.functions.pricing.Usage;
import dev.ampwire.functions.reservations.Reservation;
import dev.ampwire.functions.reservations.Reservations;
import dev.ampwire.functions.sessions.Facts;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.stations.Stations;
import dev.ampwire.functions.tokens.Guest;
import dev.ampwire.model.StationRef;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Bills a reservation that ran out with no charge, if the tariff has a price for that. */
record Lapses(Backend backend) {
    void follow(Transition<Reservations.Entry> change) {
        StationRef station = change.latest().station();
        Reservation reservation = change.latest().reservation();
        Reservation.State was =
                change.before() == null ? null : change.before().reservation().state();
        String id = Cdr.idOf(station.tenant(), station.id(), "reservation", reservation.commandId());
        Cdrs cdrs = new Cdrs(backend);
        if (was == Reservation.State.ACTIVE && reservation.state() == Reservation.State.EXPIRED) {
            new Stations(backend)
                    .find(station)
                    .filter(known -> !known.settings().test())
                    .flatMap(known -> billed(known, reservation))
                    .ifPresent(billed -> cdrs.create(new Cdr(id, backend.now(), null, null, billed)));
        } else if (was == Reservation.State.EXPIRED && reservation.state() == Reservation.State.USED) {
            // The driver did come, while the station was offline.
            cdrs.find(station.tenant(), id)
                    .ifPresent(cdr -> cdrs.create(new Cdr(Cdr.creditId(id), backend.now(), id, null, cdr.billed())));
        }
    }

    private Optional<Billed> billed(Station station, Reservation reservation) {
        Facts.Place place = reservation.evseId() == null || reservation.evseId() == 0
                ? null
                : new Facts.Place(reservation.evseId(), null);
        Deal deal = new Offers(backend)
                .at(station, place, reservation.createdAt())
                .orElse(Offer.NOTHING)
                .at(place);
        Instant from = reservation.createdAt();
        Instant to = Collections.min(List.of(reservation.expiresAt(), backend.now()));

        if (deal.tariff() == null || !to.isAfter(from)) {
            return Optional.empty();
        }
        Guest guest = new Grants(backend)
                .of(station.ref(), reservation.idToken())
                .filter(grant -> reservation.commandId().equals(grant.commandId()))
                .findFirst()
                .map(Grants.Grant::guest)
                .orElse(null);
        return Pricer.price(
                        deal.tariff(),
                        new Usage(
                                deal.zone(station.settings().timeZone()),
                                List.of(Usage.Stretch.idle(from, to, Usage.Phase.RESERVED))))
                .filter(price -> price.total().exclVat().signum() != 0)
                .map(price -> new Billed(
                        station.ref(),
                        null,
                        reservation.evseId(),
                        reservation.idToken(),
                        guest,
                        from,
                        to,
                        BigDecimal.ZERO,
                        null,
                        deal,
                        price,
                        null));
    }
}
