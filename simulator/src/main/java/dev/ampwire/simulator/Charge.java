package dev.ampwire.simulator;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One transaction, from plugging in to unplugging. */
final class Charge {
    /** The names are OCPP's. */
    enum State {
        Charging,
        SuspendedEV,
        SuspendedEVSE
    }

    /**
     * Who asked for the charge.
     *
     * @param profile limits that came with a remote start
     */
    record Request(
            String token,
            String tokenType,
            @Nullable Integer remoteStartId,
            @Nullable ChargingProfile profile) {
        static Request byCard(String token) {
            return new Request(token, "ISO14443", null, null);
        }
    }

    private final Request request;
    private final @Nullable Integer reservationId;
    private final Car car;
    private final MeterSample first;
    private MeterSample last;
    private @Nullable String transactionId;
    private int sequence;

    Charge(Request request, @Nullable Integer reservationId, Car car, Instant at, long registerWh, int limitWatts) {
        this.request = request;
        this.reservationId = reservationId;
        this.car = car;
        this.first = new MeterSample(at, registerWh, Math.min(limitWatts, car.wantedWatts()), car.percent());
        this.last = first;
    }

    /** Meters the time up to {@code at} at the power so far, then adopts the limit. */
    void advance(Instant at, int limitWatts) {
        Instant until = at.isAfter(last.at()) ? at : last.at();
        long drawn = car.draw(last.watts(), Duration.between(last.at(), until));
        last = new MeterSample(
                until, last.registerWh() + drawn, Math.min(limitWatts, car.wantedWatts()), car.percent());
    }

    State state() {
        if (last.watts() > 0) {
            return State.Charging;
        }
        return car.wantedWatts() == 0 ? State.SuspendedEV : State.SuspendedEVSE;
    }

    Request request() {
        return request;
    }

    @Nullable
    Integer reservationId() {
        return reservationId;
    }

    MeterSample first() {
        return first;
    }

    MeterSample last() {
        return last;
    }

    @Nullable
    String transactionId() {
        return transactionId;
    }

    void identify(String id) {
        transactionId = id;
    }

    int nextSequence() {
        return sequence++;
    }

    /** The energy so far, for a person. */
    String energy() {
        return BigDecimal.valueOf(last.registerWh() - first.registerWh(), 3) + " kWh";
    }

    Summary.Metered metered(int evseId, String reason) {
        return new Summary.Metered(
                transactionId, evseId, first.at(), last.at(), first.registerWh(), last.registerWh(), reason);
    }
}
