package dev.ampwire.functions.sessions;

import dev.ampwire.functions.events.Reaction;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.reservations.Reservations;
import java.util.Optional;

/** Marks a reservation as used once a session's start names it. */
public record ReservationUse(Reservations reservations) implements Reaction<Session> {
    @Override
    public void react(Transition<Session> change) {
        Session session = change.latest();
        Optional.ofNullable(session.facts().ends().start())
                .map(StartAndStop.Start::reservationId)
                .filter(id -> change.became(known -> known.facts().ends().start() != null))
                .ifPresent(id -> reservations.use(session.station(), id, session.id()));
    }
}
