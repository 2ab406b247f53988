package dev.ampwire.functions.sessions;

import dev.ampwire.functions.metering.Activity;
import dev.ampwire.functions.metering.Reading;
import dev.ampwire.functions.metering.Readings;
import dev.ampwire.functions.metering.Timeline;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/**
 * The power that an active session takes. It is cheap to derive, since it is asked for at every change.
 *
 * @param millis the time of the reading behind it, or 0 if there is none
 */
public record PowerDraw(long watts, long millis) {
    private static final PowerDraw NOTHING = new PowerDraw(0, 0);
    private static final BigDecimal MILLIS_PER_HOUR = BigDecimal.valueOf(3_600_000);

    /** Above any charger, the megawatt systems included. */
    private static final BigDecimal MAX_WATTS = BigDecimal.valueOf(5_000_000);

    /** Empty unless the session is active. Many stations report no power, and then the register's last rise stands in. */
    public static Optional<PowerDraw> of(Session session) {
        if (session.state() != Session.State.ACTIVE) {
            return Optional.empty();
        }
        List<Timeline.Turn> turns = session.facts().timeline().turns();
        if (!turns.isEmpty()
                && turns.get(turns.size() - 1).activity() != Activity.CHARGING
                && session.assessment().activity() != Activity.CHARGING) {
            return Optional.of(NOTHING);
        }
        Readings readings = session.facts().readings();
        Reading power = readings.lastPower();
        return Optional.of(
                power == null
                        ? rise(readings.register(), session.terms().energyScale())
                        : believed(power.value(), power.millis()));
    }

    private static PowerDraw rise(List<Reading> register, BigDecimal scale) {
        if (register.size() < 2) {
            return NOTHING;
        }
        Reading from = register.get(register.size() - 2);
        Reading to = register.get(register.size() - 1);
        return to.millis() == from.millis()
                ? NOTHING
                : believed(
                        to.value()
                                .subtract(from.value())
                                .multiply(scale)
                                .multiply(MILLIS_PER_HOUR)
                                .divide(BigDecimal.valueOf(to.millis() - from.millis()), 0, RoundingMode.HALF_UP),
                        to.millis());
    }

    private static PowerDraw believed(BigDecimal watts, long millis) {
        return new PowerDraw(watts.signum() < 0 || watts.compareTo(MAX_WATTS) > 0 ? 0 : watts.longValue(), millis);
    }
}
