package dev.ampwire.functions.pricing;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.web.Problem;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A charge to try a tariff on: a reservation, charging at even power, and parking, in that order. */
record QuoteRequest(
        @Nullable Instant startedAt,
        @Nullable String timeZone,
        @Nullable BigDecimal energyWh,
        long chargingSeconds,
        long parkedSeconds,
        long reservedSeconds,
        boolean reservationExpired,
        @Nullable BigDecimal currentA) {
    Breakdown priced(Tariff tariff, Instant now) {
        return Pricer.price(tariff, usage(now))
                .orElseThrow(() -> Problem.invalid(
                        "chargingSeconds",
                        "is too long: the tariff's restrictions would cut the charge into more than "
                                + Slicer.MAX_SLICES + " parts"));
    }

    private Usage usage(Instant now) {
        if (reservationExpired && reservedSeconds == 0) {
            throw Problem.invalid("reservedSeconds", "is needed for a reservation that expired");
        }
        Instant start = requireNonNullElse(startedAt, now).truncatedTo(ChronoUnit.MILLIS);
        Instant full = start.plusSeconds(chargingSeconds);
        List<Usage.Stretch> stretches = new ArrayList<>();
        if (reservedSeconds > 0) {
            stretches.add(Usage.Stretch.idle(start.minusSeconds(reservedSeconds), start, Usage.Phase.RESERVED));
        }
        if (!reservationExpired) {
            Usage.Stretch charging = Usage.Stretch.of(
                    start,
                    full,
                    Usage.Phase.CHARGING,
                    requireNonNullElse(energyWh, BigDecimal.ZERO),
                    Usage.USUAL_VOLTS);
            stretches.add(currentA == null ? charging : charging.withAmperes(currentA));
        }
        if (!reservationExpired && parkedSeconds > 0) {
            stretches.add(Usage.Stretch.idle(full, full.plusSeconds(parkedSeconds), Usage.Phase.PARKED));
        }
        return new Usage(ApiCall.zone("timeZone", requireNonNullElse(timeZone, "UTC")), stretches);
    }
}
