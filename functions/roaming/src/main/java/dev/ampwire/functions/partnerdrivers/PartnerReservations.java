package dev.ampwire.functions.partnerdrivers;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.reservations.Reservation;
import dev.ampwire.functions.reservations.Reservations;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import java.time.Instant;
import java.util.Optional;

/** The reservations that partners have made, by the partner's own id for each. */
public record PartnerReservations(Reservations reservations, Records records) {
    private static final Kind<Booking> KIND = new Kind<>(
                    "ocpi-booking",
                    Booking.class,
                    booking -> key(booking.station().tenant(), booking.name()))
            .expires(booking -> Optional.of(booking.until()));

    /** @param name follows from the partner and its id for the reservation, so that no partner can reach another's */
    public record Booking(String name, StationRef station, int evseId, PartnerCommands.GrantRef grant, Instant until) {}

    public void put(Booking booking) {
        records.overwrite(KIND, booking);
    }

    /** Only while its station holds it, or is being asked to. */
    public Optional<Booking> find(String tenant, String name) {
        return records.find(KIND, key(tenant, name))
                .filter(booking -> reservations
                        .find(booking.station(), Keys.positiveInt(name))
                        .filter(Reservation::open)
                        .isPresent());
    }

    private static Key key(String tenant, String name) {
        return new Key(Keys.path("ocpi-booking", tenant, name), "booking");
    }
}
