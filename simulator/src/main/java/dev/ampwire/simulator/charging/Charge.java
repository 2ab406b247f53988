package dev.ampwire.simulator.charging;

import dev.ampwire.simulator.report.Summary;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One transaction, from plugging in to unplugging. */
public final class Charge {
    /** The names are OCPP's. */
    public enum State {
        Charging,
        SuspendedEV,
        SuspendedEVSE
    }

    /**
     * Who asked for the charge.
     *
     * @param profile limits that came with a remote start
     */
    public record Request(
            String token,
            String tokenType,
            @Nullable Integer remoteStartId,
            @Nullable ChargingProfile profile) {
        public static Request byCard(String token) {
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

    public Charge(
            Request request, @Nullable Integer reservationId, Car car, Instant at, long registerWh, int limitWatts) {
        this.request = request;
        this.reservationId = reservationId;
        this.car = car;
        this.first = new MeterSample(at, registerWh, Math.min(limitWatts, car.wantedWatts()), car.percent());
        this.last = first;
    }

    /** Meters the time up to {@code at} at the power so far, then adopts the limit. */
    public void advance(Instant at, int limitWatts) {
        Instant until = at.isAfter(last.at()) ? at : last.at();
        long drawn = car.draw(last.watts(), Duration.between(last.at(), until));
        last = new MeterSample(
                until, last.registerWh() + drawn, Math.min(limitWatts, car.wantedWatts()), car.percent());
    }

    public State state() {
        if (last.watts() > 0) {
            return State.Charging;
        }
        return car.wantedWatts() == 0 ? State.SuspendedEV : State.SuspendedEVSE;
    }

    public Request request() {
        return request;
    }

    public @Nullable Integer reservationId() {
        return reservationId;
    }

    public MeterSample first() {
        return first;
    }

    public MeterSample last() {
        return last;
    }

    public @Nullable String transactionId() {
        return transactionId;
    }

    public void identify(String id) {
        transactionId = id;
    }

    public int nextSequence() {
        return sequence++;
    }

    /** The energy so far, for a person. */
    public String energy() {
        return BigDecimal.valueOf(last.registerWh() - first.registerWh(), 3) + " kWh";
    }

    public Summary.Metered metered(int evseId, String reason) {
        return new Summary.Metered(
                transactionId, evseId, first.at(), last.at(), first.registerWh(), last.registerWh(), reason);
    }
}
