package dev.ampwire.functions.metering;

import dev.ampwire.model.Decimals;
import dev.ampwire.model.StationTime;
import dev.ampwire.model.topics.Stamp;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A session's start and stop. Of several copies of one, the first to reach the bridge counts.
 *
 * @param rivalStop a second stop with another register
 * @param successor the next start on the same EVSE, which proves that this session is over
 * @param reuse the next start under the same 2.x transaction id
 */
public record StartAndStop(
        @Nullable Start start,
        @Nullable Stop stop,
        @Nullable Stop rivalStop,
        @Nullable Start successor,
        @Nullable Start reuse) {
    public static final StartAndStop NONE = new StartAndStop(null, null, null, null, null);

    /**
     * @param meterWh as reported
     * @param trigger the 2.x trigger reason
     * @param fingerprint what a repeat of a 1.6 start has in common with it
     * @param source which register it read, as in {@link Reading}
     * @param status of its 1.6 connector when it came
     */
    public record Start(
            StationTime time,
            @Nullable BigDecimal meterWh,
            @Nullable Integer reservationId,
            @Nullable Instant pluggedInAt,
            @Nullable String trigger,
            @Nullable String fingerprint,
            Stamp stamp,
            Instant receivedAt,
            @Nullable String source,
            @Nullable Status status) {}

    /** @param live whether it was dated, and came at the time of that date */
    public record Status(String word, Instant at, boolean live) {}

    /**
     * @param meterWh as reported
     * @param source which register it read, as in {@link Reading}
     * @param closingWh the sample of a 1.6 stop that is marked as the end
     * @param namesDriver true if its token is accepted and may stand in for one that the session lacks
     */
    public record Stop(
            StationTime time,
            @Nullable BigDecimal meterWh,
            String reason,
            @Nullable String idToken,
            Stamp stamp,
            Instant receivedAt,
            @Nullable String source,
            @Nullable BigDecimal closingWh,
            @Nullable Boolean namesDriver) {
        /** Whether its own register is a placeholder, and its closing sample is not. */
        boolean readsItsSample() {
            return (meterWh == null || meterWh.signum() <= 0) && closingWh != null && closingWh.signum() > 0;
        }

        /** A station that sends its stop again often stamps it anew. */
        public boolean saysTheSameAs(Stop other) {
            return Decimals.areSame(meterWh, other.meterWh);
        }
    }

    public static StartAndStop of(Start start) {
        return new StartAndStop(start, null, null, null, null);
    }

    public static StartAndStop of(Stop stop) {
        return new StartAndStop(null, stop, null, null, null);
    }

    public static StartAndStop followedBy(Start next) {
        return new StartAndStop(null, null, null, next, null);
    }

    public static StartAndStop reusedBy(Start next) {
        return new StartAndStop(null, null, null, next, next);
    }

    /** Whether the next start shows that this time is past the session. It shows nothing if the clock fell back between them. */
    boolean isPast(Instant time) {
        return successor != null
                && successor.time().believable()
                && time.isAfter(successor.time().at())
                && (start == null
                        || !successor.time().at().isBefore(start.time().at()));
    }

    public StartAndStop merge(StartAndStop other) {
        if (other.equals(NONE)) {
            return this;
        }
        List<Stop> stops = Stream.of(stop, rivalStop, other.stop, other.rivalStop)
                .filter(Objects::nonNull)
                .sorted(Comparator.comparing(Stop::stamp))
                .toList();
        Stop first = stops.isEmpty() ? null : stops.get(0);
        Stop rival = stops.stream()
                .filter(later -> !later.saysTheSameAs(stops.get(0)))
                .findFirst()
                .orElse(null);
        Comparator<Start> arrival = Comparator.comparing(Start::stamp);
        return new StartAndStop(
                Merging.least(start, other.start, arrival),
                first,
                rival,
                Merging.least(successor, other.successor, arrival),
                Merging.least(reuse, other.reuse, arrival));
    }
}
