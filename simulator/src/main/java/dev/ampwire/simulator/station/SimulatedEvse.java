package dev.ampwire.simulator.station;

import static java.util.Objects.requireNonNull;

import dev.ampwire.simulator.charging.Charge;
import dev.ampwire.simulator.charging.ChargingProfile;
import dev.ampwire.simulator.charging.MeterSample;
import dev.ampwire.simulator.client.FleetScheduler;
import dev.ampwire.simulator.report.Progress;
import dev.ampwire.simulator.report.Summary;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A station's one connector: its meter, its reservation and the charge in progress. */
final class SimulatedEvse {
    private record Reservation(int id, String token, FleetScheduler.Pending expiry) {}

    private record Ended(Charge charge, String reason) {}

    private final SimulatedStation station;
    private final FleetScheduler scheduler;
    private final AcceleratedClock clock;
    private final Random random;
    private final Duration chargeTime;
    private final InstalledProfiles profiles = new InstalledProfiles();
    private final List<Ended> ended = new ArrayList<>();
    private @Nullable Charge charge;
    private @Nullable SimulatedCar car;
    private @Nullable Reservation reservation;
    private FleetScheduler.Pending nextSample = FleetScheduler.Pending.NONE;
    private boolean operative = true;
    private boolean preparing;
    private long registerWh;

    private String reported = "";

    SimulatedEvse(
            SimulatedStation station,
            FleetScheduler scheduler,
            AcceleratedClock clock,
            Random random,
            Duration chargeTime) {
        this.station = station;
        this.scheduler = scheduler;
        this.clock = clock;
        this.random = random;
        this.chargeTime = chargeTime;
        this.registerWh = random.nextInt(1_000_000);
    }

    boolean isInUse() {
        return charge != null || preparing;
    }

    boolean admits(String token) {
        return operative
                && !isInUse()
                && (reservation == null || reservation.token().equalsIgnoreCase(token));
    }

    boolean runs(String transactionId) {
        return charge != null && transactionId.equals(charge.transactionId());
    }

    List<Summary.Metered> metered() {
        return ended.stream()
                .map(past -> past.charge().metered(1, past.reason()))
                .toList();
    }

    int chargesEnded() {
        return ended.size();
    }

    /** Keeps the connector for a driver whose token is being checked, or frees it again. */
    void prepare(boolean occupied) {
        preparing = occupied;
        reportStatus(false);
    }

    void start(Charge.Request request) {
        if (request.profile() != null) {
            profiles.install(request.profile());
        }
        Instant now = clock.run();
        car = new SimulatedCar(random);
        Charge begun = new Charge(
                request,
                reservation == null ? null : reservation.id(),
                car,
                now,
                registerWh,
                profiles.limitWatts(scheduler.realNow(), Duration.ZERO));
        charge = begun;
        preparing = false;
        release();
        station.send(station.calls().started(begun, false).then(result -> {
            String tokenStatus = station.calls().tokenStatus(result);
            if (!tokenStatus.equals("Accepted")) {
                station.report(Progress.Kind.PROBLEM, "the token is " + tokenStatus);
                if (begun.equals(charge)) {
                    stop("DeAuthorized");
                }
            }
        }));
        station.calls().afterStart(begun).ifPresent(station::send);
        reportStatus(false);
        station.report(Progress.Kind.STARTED, "at " + begun.first().percent() + "%");
        scheduleSample(begun);
    }

    void stop(String reason) {
        if (charge != null) {
            stop(charge, reason, soFar(charge));
        }
    }

    /** Sends a reading now, which also puts a changed limit into effect. */
    void sampleNow() {
        if (charge == null) {
            station.send(station.calls().reading(clock.now(), registerWh));
        } else {
            sample(charge, soFar(charge));
        }
    }

    boolean limit(ChargingProfile profile) {
        return (profile.purpose() != ChargingProfile.Purpose.TRANSACTION || charge != null)
                && limitsChanged(profiles.install(profile));
    }

    boolean clearLimits(Predicate<ChargingProfile> which) {
        return limitsChanged(profiles.clear(which));
    }

    /** Returns the status of OCPP's ChangeAvailability. */
    String setOperative(boolean wanted) {
        operative = wanted;
        reportStatus(false);
        return isInUse() && !wanted ? "Scheduled" : "Accepted";
    }

    /** Returns the status of OCPP's ReserveNow. */
    String reserve(int id, String token, Instant until) {
        if (!operative) {
            return "Unavailable";
        }
        if (isInUse() || (reservation != null && reservation.id() != id)) {
            return "Occupied";
        }
        release();
        reservation = new Reservation(id, token, scheduler.after(Duration.between(scheduler.realNow(), until), () -> {
            cancelReservation(id);
            station.reservationExpired(id);
        }));
        reportStatus(false);
        return "Accepted";
    }

    boolean cancelReservation(int id) {
        if (reservation == null || reservation.id() != id) {
            return false;
        }
        release();
        reportStatus(false);
        return true;
    }

    void reportStatus(boolean evenIfKnown) {
        String status = status();
        if (evenIfKnown || !status.equals(reported)) {
            reported = status;
            station.calls()
                    .status(
                            status,
                            evenIfKnown,
                            charge == null ? clock.now() : charge.last().at())
                    .ifPresent(station::send);
        }
    }

    private String status() {
        if (charge != null) {
            return charge.state().name();
        }
        if (preparing) {
            return "Preparing";
        }
        if (!operative) {
            return "Unavailable";
        }
        return reservation == null ? "Available" : "Reserved";
    }

    private void release() {
        if (reservation != null) {
            reservation.expiry().cancel();
            reservation = null;
        }
    }

    private boolean limitsChanged(boolean changed) {
        if (changed && charge != null) {
            sampleNow();
        }
        return changed;
    }

    private Instant departure(Charge running) {
        return running.first().at().plus(chargeTime);
    }

    /** At a high speed the clock runs ahead of the timers, and a charge must not skip what they have yet to report. */
    private Instant soFar(Charge running) {
        return Collections.min(List.of(clock.now(), departure(running), nextReading(running)));
    }

    /** A car that fills between two readings is reported then, or the status would say Charging while nothing flows. */
    private Instant nextReading(Charge running) {
        MeterSample last = running.last();
        Duration interval = Duration.ofSeconds(station.setting(StationSetting.SAMPLES));
        return last.at()
                .plus(
                        last.watts() == 0
                                ? interval
                                : Collections.min(
                                        List.of(interval, requireNonNull(car).timeToFull(last.watts()))));
    }

    /** A backend writes schedules by its own clock, so they are read by the real one. */
    private int limitWatts(Charge running, Instant at) {
        return profiles.limitWatts(
                scheduler.realNow(), Duration.between(running.first().at(), at));
    }

    private void scheduleSample(Charge running) {
        Instant next = nextReading(running);
        nextSample = next.isBefore(departure(running))
                ? clock.at(next, () -> sample(running, next))
                : clock.at(departure(running), () -> stop(running, "Local", departure(running)));
    }

    private void sample(Charge running, Instant at) {
        nextSample.cancel();
        Charge.State before = running.state();
        running.advance(at, limitWatts(running, at));
        station.send(station.calls().sampled(running, running.state() != before, station.isOffline()));
        reportStatus(false);
        station.report(
                Progress.Kind.METERED,
                running.energy() + " at " + running.last().watts() + " W, "
                        + running.last().percent() + "%");
        scheduleSample(running);
    }

    private void stop(Charge running, String reason, Instant at) {
        nextSample.cancel();
        running.advance(at, 0);
        registerWh = running.last().registerWh();
        clock.haltAt(running.last().at());
        charge = null;
        profiles.clear(profile -> profile.purpose() == ChargingProfile.Purpose.TRANSACTION);
        ended.add(new Ended(running, reason));
        station.send(station.calls().stopped(running, reason, station.isOffline()));
        reportStatus(false);
        station.report(Progress.Kind.STOPPED, running.energy() + ", " + reason);
    }
}
