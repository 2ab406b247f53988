package dev.ampwire.functions.sessions;

import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.offers.Offer;
import dev.ampwire.functions.offers.Offers;
import dev.ampwire.functions.reservations.Reservation;
import dev.ampwire.functions.reservations.Reservations;
import dev.ampwire.functions.stations.Station;
import java.util.Optional;

/** Gives a session the tariffs and the location that it keeps. */
public record SessionOffers(Offers offers, Reservations reservations) {
    /** For a session that has just opened. */
    Optional<Offer> to(Station station, Session session) {
        return offers.at(station, session.facts().place(), session.period().startedAt());
    }

    /** Adds the time for which the EVSE was reserved, once these facts tell of a start that used a reservation. */
    Session withReservation(Session session, SessionFacts news) {
        Offer offer = session.terms().offer();
        StartAndStop.Start start = news.ends().start();
        if (offer == null || offer.reservedAt() != null || start == null || start.reservationId() == null) {
            return session;
        }
        return reservations
                .find(session.station(), start.reservationId())
                .filter(held -> held.open()
                        || held.state() == Reservation.State.EXPIRED
                        || session.id().equals(held.sessionId()))
                .filter(held -> !start.time().at().isAfter(held.expiresAt()))
                .map(held -> session.offered(offer.reservedSince(held.createdAt())))
                .orElse(session);
    }
}
