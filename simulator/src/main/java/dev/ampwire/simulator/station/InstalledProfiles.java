package dev.ampwire.simulator.station;

import dev.ampwire.simulator.charging.ChargingProfile;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The profiles that a station holds, and the limit that they add up to. */
final class InstalledProfiles {
    private static final int MAX_INSTALLED = 100;

    private final List<ChargingProfile> installed = new ArrayList<>();

    boolean install(ChargingProfile added) {
        clear(held -> held.id() == added.id()
                || (held.purpose() == added.purpose() && held.stackLevel() == added.stackLevel()));
        return installed.size() < MAX_INSTALLED && installed.add(added);
    }

    boolean clear(Predicate<ChargingProfile> which) {
        return installed.removeIf(which);
    }

    /** A transaction's profile overrides the default one, and the station's maximum caps both. */
    int limitWatts(Instant now, Duration intoCharge) {
        int forCharge = leading(ChargingProfile.Purpose.TRANSACTION, now, intoCharge)
                .or(() -> leading(ChargingProfile.Purpose.DEFAULT, now, intoCharge))
                .orElse(ChargingProfile.STATION_WATTS);
        return Math.min(
                forCharge,
                leading(ChargingProfile.Purpose.STATION, now, intoCharge).orElse(ChargingProfile.STATION_WATTS));
    }

    private Optional<Integer> leading(ChargingProfile.Purpose purpose, Instant now, Duration intoCharge) {
        return installed.stream()
                .filter(profile -> profile.purpose() == purpose)
                .sorted(Comparator.comparingInt(ChargingProfile::stackLevel).reversed())
                .flatMap(profile -> profile.limit(now, intoCharge).stream())
                .findFirst();
    }
}
