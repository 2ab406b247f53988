package dev.ampwire.functions.reservations;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.CommandEffect;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.reservations.Reservation.State;
import dev.ampwire.model.topics.Stamp;

/** Follows ReserveNow. A request under the id of an active reservation replaces that only once the station accepts it. */
public record ReserveNowEffect(Reservations reservations) implements CommandEffect {
    @Override
    public void sending(SentCall sent) {
        reservations.store(sent, State.REQUESTED, null);
    }

    @Override
    public void answered(SentCall sent, Payload answer, Stamp stamp) {
        reservations.store(
                sent,
                answer.isAccepted() ? State.ACTIVE : State.REJECTED,
                answer.isAccepted() ? null : answer.status());
    }

    @Override
    public void failed(SentCall sent, Stamp stamp) {
        reservations.store(sent, State.REJECTED, null);
    }
}
