package dev.ampwire.functions.metering;

import dev.ampwire.model.Decimals;
import dev.ampwire.model.Protocol;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that {@link Metering} weighs.
 *
 * @param marks the flags that the session was given when its messages came
 * @param over whether it has ended, by its stop, by the next start or by an operator
 */
public record Evidence(
        StartAndStop ends,
        Readings readings,
        Timeline timeline,
        SessionContext surroundings,
        @Nullable SignedReadings signed,
        List<Flag> marks,
        Setup setup,
        @Nullable Permission permission,
        @Nullable Decision decision,
        boolean over) {
    /**
     * @param openedAt when the session's first message came
     * @param scale turns the station's energy readings into Wh
     * @param ratedWatts the most that the EVSE delivers, if the operator has said
     */
    public record Setup(
            Protocol protocol,
            Instant openedAt,
            BigDecimal scale,
            @Nullable Long ratedWatts) {}

    /**
     * The accepted token.
     *
     * @param since when it was presented, if that can be after the start
     * @param named false for a start button
     */
    public record Permission(@Nullable Instant since, boolean named) {}

    /** An operator's figures, which replace the station's. */
    public record Decision(
            @Nullable Instant endedAt, @Nullable BigDecimal energyWh) {}

    @Nullable
    BigDecimal startWh() {
        return ends.start() == null ? null : inWh(ends.start().meterWh());
    }

    @Nullable
    BigDecimal stopWh() {
        StartAndStop.Stop stop = ends.stop();
        return stop == null ? null : inWh(stop.readsItsSample() ? stop.closingWh() : stop.meterWh());
    }

    @Nullable
    BigDecimal nextStartWh() {
        return ends.successor() == null ? null : inWh(ends.successor().meterWh());
    }

    /** A negative reading is a placeholder. */
    @Nullable
    BigDecimal inWh(@Nullable BigDecimal reported) {
        return reported == null || reported.signum() < 0 ? null : Decimals.plain(reported.multiply(setup.scale()));
    }

    /** The boots that ended a connection. Some stations announce a boot again and again without restarting. */
    List<SessionContext.Boot> restarts() {
        StartAndStop.Start start = ends.start();
        return surroundings.boots().stream()
                .filter(boot -> start == null
                        || !boot.stamp().connection().equals(start.stamp().connection()))
                .toList();
    }

    /** The two times, and those between them at which the station told of the session, in order. */
    List<Instant> signsOfLife(Instant from, Instant to) {
        return Stream.of(
                        Stream.of(from, to),
                        readings.register().stream().filter(Reading::dated).map(Reading::at),
                        timeline.turns().stream()
                                .filter(turn -> turn.activity() != Activity.RELEASED)
                                .map(Timeline.Turn::at))
                .flatMap(times -> times)
                .filter(time -> !time.isBefore(from) && !time.isAfter(to))
                .sorted()
                .distinct()
                .toList();
    }
}
