package dev.ampwire.functions.billing;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.locations.Evse;
import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.locations.Locations;
import dev.ampwire.functions.metering.Ends;
import dev.ampwire.functions.pricing.Tariff;
import dev.ampwire.functions.pricing.Tariffs;
import dev.ampwire.functions.reservations.Reservation;
import dev.ampwire.functions.reservations.Reservations;
import dev.ampwire.functions.sessions.Facts;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.stations.Station;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks up what a station offers. One with no tariff and no location costs no read. */
public record Offers(Backend backend) {
    /** Keeps the session's record within an item. Only a session that does not yet name its EVSE can need more than a few. */
    private static final int MAX_TARIFFS = 5;

    /** For a session that has just opened. */
    public Optional<Offer> to(Station station, Session session) {
        return at(station, session.facts().place(), session.period().startedAt());
    }

    /** Adds the time for which the EVSE was reserved, once these facts tell of a start that used a reservation. */
    public Session withReservation(Session session, Facts news) {
        Offer offer = session.terms().offer();
        Ends.Start start = news.ends().start();
        if (offer == null || offer.reservedAt() != null || start == null || start.reservationId() == null) {
            return session;
        }
        return new Reservations(backend)
                .find(session.station(), start.reservationId())
                .filter(held -> held.open()
                        || held.state() == Reservation.State.EXPIRED
                        || session.id().equals(held.sessionId()))
                .filter(held -> !start.time().at().isAfter(held.expiresAt()))
                .map(held -> session.offered(offer.reservedSince(held.createdAt())))
                .orElse(session);
    }

    /** Empty if the station has neither a tariff nor a location. */
    Optional<Offer> at(Station station, Facts.@Nullable Place place, Instant time) {
        Optional<Location> location = new Locations(backend).of(station);
        String stationTariffId = station.settings().tariffId();
        if (location.isEmpty() && stationTariffId == null) {
            return Optional.empty();
        }
        Choice choice = new Choice(
                station.ref().tenant(), time, Stream.ofNullable(stationTariffId).toList());
        List<Evse> evses = location.stream()
                .flatMap(known -> known.evsesOf(station.ref().id()))
                .filter(evse -> place == null || Objects.equals(evse.stationEvse(), place.evseId()))
                .map(evse -> evse.excerpt(evse.connectors().stream()
                        .map(plug -> plug.excerpt(choice.among(plug.tariffs())))
                        .toList()))
                .toList();
        if (evses.isEmpty()) {
            choice.among(List.of());
        }
        List<Tariff> tariffs = choice.chosen.stream().limit(MAX_TARIFFS).toList();
        BigDecimal co2 = Stream.concat(
                        location.stream()
                                .flatMap(known ->
                                        Stream.ofNullable(known.details().get("energy_mix"))),
                        tariffs.stream().flatMap(tariff -> Stream.ofNullable(tariff.energyMix())))
                .flatMap(mix -> mix.path("environ_impact").valueStream())
                .filter(impact -> impact.path("category").asString().equals("CARBON_DIOXIDE"))
                .map(impact -> impact.path("amount").decimalValue())
                .findFirst()
                .orElse(null);
        return Optional.of(new Offer(
                location.map(known -> known.excerpt(evses)).orElse(null), tariffs, stationTariffId, co2, null));
    }

    private final class Choice {
        private final String tenant;
        private final Instant time;
        private final List<String> fallback;
        private final Map<String, Optional<Tariff>> read = new HashMap<>();
        private final Set<Tariff> chosen = new LinkedHashSet<>();

        Choice(String tenant, Instant time, List<String> fallback) {
            this.tenant = tenant;
            this.time = time;
            this.fallback = fallback;
        }

        /** The first valid tariff, a regular one if there is one. If none is valid, the id of one that was meant to be. */
        List<String> among(List<String> named) {
            List<String> ids = named.isEmpty() ? fallback : named;
            Optional<Tariff> best = ids.stream()
                    .flatMap(id ->
                            read.computeIfAbsent(id, unread -> new Tariffs(backend).find(tenant, unread)).stream())
                    .filter(tariff -> tariff.isValidAt(time))
                    .min(Comparator.comparing(
                            tariff -> tariff.type() != null && !tariff.type().equals("REGULAR")));
            best.ifPresent(chosen::add);
            return best.map(tariff -> List.of(tariff.id()))
                    .orElse(ids.stream().limit(1).toList());
        }
    }
}
