package dev.ampwire.simulator.station;

import static java.util.Objects.requireNonNull;

import dev.ampwire.simulator.client.FleetScheduler;
import dev.ampwire.simulator.plan.Plan;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A station's own time. It starts in the past and runs fast during a charge, but never passes the real time, so a backend
 * sees no timestamp from the future and no impossible power. Waiting for the backend uses none of the head start.
 */
final class AcceleratedClock {
    private static final Duration MAX_HEAD_START = Duration.ofDays(7);

    private final FleetScheduler scheduler;
    private final int speed;
    private final Duration headStart;
    private Instant shown = Instant.EPOCH;
    private @Nullable Instant runningSince;

    AcceleratedClock(FleetScheduler scheduler, Plan plan) {
        this.scheduler = scheduler;
        this.speed = plan.speed();
        this.headStart = speed == 1 ? Duration.ZERO : Collections.min(List.of(simulatedLength(plan), MAX_HEAD_START));
    }

    Instant now() {
        Instant real = scheduler.realNow();
        Instant own = runningSince == null
                ? Collections.max(List.of(shown, real.minus(headStart)))
                : shown.plus(Duration.between(runningSince, real).multipliedBy(speed));
        return own.isBefore(real) ? own : real;
    }

    /** Returns the time from which it runs. */
    Instant run() {
        shown = now();
        runningSince = scheduler.realNow();
        return shown;
    }

    void haltAt(Instant time) {
        shown = time;
        runningSince = null;
    }

    /** For a time during a charge. */
    FleetScheduler.Pending at(Instant time, Runnable task) {
        Instant accelerated =
                requireNonNull(runningSince).plus(Duration.between(shown, time).dividedBy(speed));
        return scheduler.after(
                Duration.between(scheduler.realNow(), accelerated.isAfter(time) ? accelerated : time), task);
    }

    /** Lets time pass between two charges. */
    void idle(Duration time, Runnable then) {
        shown = now().plus(time);
        scheduler.after(time.dividedBy(speed), then);
    }

    private static Duration simulatedLength(Plan plan) {
        if (plan.charges() != null) {
            return plan.chargeTime().plus(SimulatedStation.MAX_PAUSE).multipliedBy(plan.charges());
        }
        return plan.duration() == null ? Duration.ofDays(1) : plan.duration().multipliedBy(plan.speed());
    }
}
