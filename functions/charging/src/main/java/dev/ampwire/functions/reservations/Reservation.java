package dev.ampwire.functions.reservations;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.model.Text;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An EVSE held for a token, as the API and events show it.
 *
 * @param evseId null or 0 for any of the station's
 * @param reason the station's own word, if it refused or ended the reservation
 */
@Copyable
public record Reservation(
        int id,
        String stationId,
        @Nullable Integer evseId,
        String idToken,
        Instant createdAt,
        Instant expiresAt,
        State state,
        @Nullable String reason,
        String commandId,
        @Nullable String sessionId)
        implements ReservationBuilder.With {
    public enum State {
        REQUESTED,
        ACTIVE,
        REJECTED,
        USED,
        CANCELLED,
        EXPIRED;

        @JsonValue
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean open() {
        return state == State.REQUESTED || state == State.ACTIVE;
    }

    /** One that has ended stays as it is. */
    Reservation becoming(State next, @Nullable String word) {
        return open() ? withState(next).withReason(Text.clipOrNull(word, 50)) : this;
    }

    /** A driver who extends a reservation has held the EVSE since it was first made, and pays from then. */
    Reservation replacing(Reservation earlier) {
        return earlier.state == State.ACTIVE && earlier.idToken.equalsIgnoreCase(idToken)
                ? withCreatedAt(earlier.createdAt)
                : this;
    }

    /** A start that was queued offline can come after the reservation was taken for expired. */
    Reservation usedBy(String session) {
        return sessionId != null ? this : withState(State.USED).withReason(null).withSessionId(session);
    }
}
