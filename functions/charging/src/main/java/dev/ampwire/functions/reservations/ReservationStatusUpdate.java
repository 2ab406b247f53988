package dev.ampwire.functions.reservations;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;

/** Ends a reservation that the station has let go. */
public record ReservationStatusUpdate(Reservations reservations)
        implements ActionHandler<ReservationStatusUpdate.Request> {
    record Request(Integer reservationId, String reservationUpdateStatus) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.as(Request.class);
    }

    @Override
    public Answer handle(Origin origin, Request update) {
        String word = update.reservationUpdateStatus();
        reservations.update(
                origin.ref(),
                update.reservationId(),
                known -> known.becoming(
                        word.equals("Removed") ? Reservation.State.CANCELLED : Reservation.State.EXPIRED, word));
        return Answer.EMPTY;
    }
}
