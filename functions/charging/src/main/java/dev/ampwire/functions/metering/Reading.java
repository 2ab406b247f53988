package dev.ampwire.functions.metering;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.ampwire.model.Decimals;
import dev.ampwire.model.StationTime;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;

/**
 * One value at one time. A session's record holds many, so each is stored as a short array.
 *
 * @param dated whether the time is the station's own, and not that of receipt
 * @param watts the power that was reported with a register reading
 * @param source which register it is, unless it is the overall one at the outlet: its location, its phases or both
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"millis", "value", "dated", "watts", "source"})
@JsonSerialize(using = Reading.Writer.class)
public record Reading(
        long millis,
        BigDecimal value,
        boolean dated,
        @Nullable Long watts,
        @Nullable String source) {
    public static final String ALL_LINES = "L1+L2+L3";

    public static final Comparator<Reading> ORDER = (one, other) -> one.millis != other.millis
            ? Long.compare(one.millis, other.millis)
            : Reading.AT_ONE_TIME.compare(one, other);

    private static final Comparator<Reading> AT_ONE_TIME = Comparator.comparing(Reading::value)
            .thenComparing(Reading::dated)
            .thenComparing(Reading::source, Comparator.nullsFirst(Comparator.<String>naturalOrder()))
            .thenComparing(Reading::watts, Comparator.nullsLast(Comparator.<Long>reverseOrder()));

    public static Reading of(StationTime time, BigDecimal value) {
        return new Reading(time.at().toEpochMilli(), Decimals.plain(value), time.believable(), null, null);
    }

    static Reading of(Instant time, BigDecimal value) {
        return new Reading(time.toEpochMilli(), value, true, null, null);
    }

    /** Whether a register of this source counts all that the outlet delivers. */
    public static boolean isTotal(@Nullable String source) {
        return source == null || source.equals(ALL_LINES);
    }

    public Instant at() {
        return Instant.ofEpochMilli(millis);
    }

    public Reading from(@Nullable String register, @Nullable Long power) {
        return new Reading(millis, value, dated, power, register);
    }

    Reading withValue(BigDecimal other) {
        return new Reading(millis, other, dated, watts, source);
    }

    Reading movedTo(long otherMillis) {
        return otherMillis == millis ? this : new Reading(otherMillis, value, dated, watts, source);
    }

    Reading undated() {
        return new Reading(millis, value, false, watts, source);
    }

    Reading times(BigDecimal scale) {
        return withValue(Decimals.plain(scale.compareTo(BigDecimal.ONE) == 0 ? value : value.multiply(scale)));
    }

    /** Whether the power that came with it says that a vehicle was charging. */
    boolean showsPower() {
        return watts != null && watts >= PowerLimit.LEAST_CHARGING_WATTS;
    }

    boolean showsNoPower() {
        return watts != null && watts < RegisterStep.STANDBY_WATTS;
    }

    /** Leaves out the nulls at the end. */
    static final class Writer extends ValueSerializer<Reading> {
        @Override
        public void serialize(Reading reading, JsonGenerator out, SerializationContext context) {
            out.writeStartArray()
                    .writeNumber(reading.millis)
                    .writeNumber(reading.value)
                    .writeBoolean(reading.dated);
            if (reading.watts != null) {
                out.writeNumber(reading.watts);
            } else if (reading.source != null) {
                out.writeNull();
            }
            if (reading.source != null) {
                out.writeString(reading.source);
            }
            out.writeEndArray();
        }
    }
}
