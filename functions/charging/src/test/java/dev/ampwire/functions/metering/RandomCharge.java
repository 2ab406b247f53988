package dev.ampwire.functions.metering;

import dev.ampwire.model.Protocol;
import java.time.Duration;
import java.util.Random;
import java.util.Set;

/** An honest charge, minute by minute, and what a station with some faults reports of it. */
final class RandomCharge {
    enum Fault {
        START_IS_ZERO,
        START_IS_THE_PREVIOUS_ONE,
        STOP_IS_A_PLACEHOLDER,
        STOP_REPEATS_THE_START,
        STOP_IS_FAR_TOO_HIGH,
        STOP_IS_SENT_AGAIN,
        ENDS_ARE_IN_KWH,
        A_SAMPLE_SPIKES,
        A_SAMPLE_IS_ZERO,
        SAMPLES_COUNT_FROM_THE_START,
        SAMPLES_ARE_IN_KWH,
        REGISTER_JUMPS,
        REGISTER_RESTARTS_AT_A_BOOT,
        CHARGING_IS_NOT_REPORTED,
        STATUSES_SHARE_A_TIME,
        AVAILABLE_WITH_THE_CABLE_IN,
        CLOCK_IS_OFF,
        START_IS_ON_A_DEFAULT_DATE,
        STOP_IS_STAMPED_AFTER_A_POWER_CUT
    }

    final int chargingFrom;
    final int chargingTo;
    final int end;
    final int interval;
    private final Random random;
    private final Protocol protocol;
    private final boolean reportsPower;
    private final boolean live;
    private final int rounding;
    private final long lifetime;
    private final int[] watts;
    private final long[] soFar;

    RandomCharge(Random random) {
        this.random = random;
        boolean fast = random.nextInt(3) == 0;
        int full = fast ? 50_000 + random.nextInt(250_000) : pick(2300, 3700, 7400, 11_000, 22_000);
        protocol = random.nextBoolean() ? Protocol.OCPP_16 : Protocol.OCPP_201;
        interval = fast ? pick(1, 2, 5) : pick(1, 5, 15);
        chargingFrom = fast ? 0 : pick(0, 0, 30 + random.nextInt(240));
        chargingTo = chargingFrom + (fast ? 25 + random.nextInt(35) : 90 + random.nextInt(300));
        end = chargingTo + pick(0, 0, 20 + random.nextInt(900));
        reportsPower = random.nextBoolean();
        live = random.nextBoolean();
        rounding = pick(1, 1, 10, 100);
        lifetime = 400_000L + random.nextInt(9_000_000);
        watts = new int[end + 1];
        soFar = new long[end + 1];
        double taperFrom = fast ? 0.3 : 0.85;
        for (int minute = 0; minute < end; minute++) {
            double done = (minute - chargingFrom) / (double) (chargingTo - chargingFrom);
            double share = done < 0 || done >= 1
                    ? 0
                    : Math.min(1, 1 - (fast ? 0.8 : 0.5) * (done - taperFrom) / (1 - taperFrom));
            watts[minute] = (int) (full * share * (0.97 + 0.03 * random.nextDouble()));
            soFar[minute + 1] = soFar[minute] + watts[minute] / 60;
        }
    }

    long energyWh() {
        return soFar[end];
    }

    Story reported(Set<Fault> faults, boolean withSamples) {
        Story story = new Story(protocol);
        if (live || faults.contains(Fault.CLOCK_IS_OFF)) {
            story.live();
        }
        Duration error = faults.contains(Fault.CLOCK_IS_OFF) ? Duration.ofHours(pick(-8, -1, 1, 2, 9)) : Duration.ZERO;
        story.clockOffBy(error).after(lifetime - 20_000, lifetime - random.nextInt(20));
        long start = faults.contains(Fault.START_IS_ZERO)
                ? 0
                : faults.contains(Fault.START_IS_THE_PREVIOUS_ONE) ? lifetime - 20_000 : lifetime;
        int unit = faults.contains(Fault.ENDS_ARE_IN_KWH) ? 1000 : 1;
        story.clockOffBy(faults.contains(Fault.START_IS_ON_A_DEFAULT_DATE) ? Duration.ofDays(-800) : error)
                .start(start / unit)
                .clockOffBy(error);

        int midway = (chargingFrom + chargingTo) / 2 / interval * interval;
        int spiked = (1 + random.nextInt(end / interval)) * interval;
        int zeroed = (1 + random.nextInt(end / interval)) * interval;
        long shift = 0;
        for (int minute = 0; minute < end; minute++) {
            status(story, faults, minute);
            if (withSamples && minute > 0 && minute % interval == 0) {
                double wh = (faults.contains(Fault.SAMPLES_COUNT_FROM_THE_START)
                                ? Math.max(0, shift) + soFar[minute]
                                : lifetime + shift + soFar[minute])
                        / rounding
                        * rounding;
                wh = faults.contains(Fault.A_SAMPLE_SPIKES) && minute == spiked ? wh + 655_360 : wh;
                wh = faults.contains(Fault.A_SAMPLE_IS_ZERO) && minute == zeroed ? 0 : wh;
                story.read(
                        minute,
                        faults.contains(Fault.SAMPLES_ARE_IN_KWH) ? wh / 1000 : wh,
                        reportsPower ? watts[minute] : null);
            }
            if (minute == midway && faults.contains(Fault.REGISTER_RESTARTS_AT_A_BOOT)) {
                story.boot(minute);
                shift = -lifetime - soFar[minute];
            } else if (minute == midway && faults.contains(Fault.REGISTER_JUMPS)) {
                shift = 100_000L + random.nextInt(900_000);
            }
        }
        long stop = (lifetime
                        + shift
                        + energyWh()
                        + (faults.contains(Fault.STOP_IS_FAR_TOO_HIGH) ? 65_536L * (1 + random.nextInt(20)) : 0))
                / unit;
        stop = faults.contains(Fault.STOP_REPEATS_THE_START)
                ? start / unit
                : faults.contains(Fault.STOP_IS_A_PLACEHOLDER) ? pick(0, -1) : stop;
        boolean cut = faults.contains(Fault.STOP_IS_STAMPED_AFTER_A_POWER_CUT);
        int stoppedAt = cut ? end + 120 + random.nextInt(600) : end;
        (cut ? story.boot(stoppedAt) : story).stop(stoppedAt, stop, cut ? "PowerLoss" : "Local");
        return faults.contains(Fault.STOP_IS_SENT_AGAIN) ? story.stop(stoppedAt + 1, stop) : story;
    }

    private void status(Story story, Set<Fault> faults, int minute) {
        if (minute == 0 && chargingFrom > 0) {
            story.status(0, "SuspendedEV");
        }
        if (minute == chargingFrom) {
            if (faults.contains(Fault.STATUSES_SHARE_A_TIME) || faults.contains(Fault.CHARGING_IS_NOT_REPORTED)) {
                story.status(minute, "SuspendedEV");
            }
            if (!faults.contains(Fault.CHARGING_IS_NOT_REPORTED)) {
                story.status(minute, "Charging");
            }
        }
        if (minute == chargingFrom + 10 && faults.contains(Fault.AVAILABLE_WITH_THE_CABLE_IN)) {
            story.status(minute, "Available");
        }
        if (minute == chargingTo) {
            story.status(minute, "SuspendedEV");
        }
    }

    private int pick(int... values) {
        return values[random.nextInt(values.length)];
    }
}
