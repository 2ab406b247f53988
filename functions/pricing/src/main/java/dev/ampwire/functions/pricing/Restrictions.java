package dev.ampwire.functions.pricing;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.ampwire.functions.ocpijson.OcpiShape;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When a tariff's element applies. Every minimum and start is included, and every maximum and end is not. */
@OcpiShape
public record Restrictions(
        @JsonFormat(pattern = "HH:mm") @Nullable LocalTime startTime,
        @JsonFormat(pattern = "HH:mm") @Nullable LocalTime endTime,
        @Nullable LocalDate startDate,
        @Nullable LocalDate endDate,
        @Nullable BigDecimal minKwh,
        @Nullable BigDecimal maxKwh,
        @Nullable BigDecimal minCurrent,
        @Nullable BigDecimal maxCurrent,
        @Nullable BigDecimal minPower,
        @Nullable BigDecimal maxPower,
        @Nullable Long minDuration,
        @Nullable Long maxDuration,
        @Nullable List<DayOfWeek> dayOfWeek,
        @Nullable Reservation reservation) {
    public enum Reservation {
        RESERVATION,
        RESERVATION_EXPIRES
    }

    boolean admit(Slice slice) {
        LocalDateTime local = slice.local();
        return admitsTime(local.toLocalTime())
                && within(local.toLocalDate(), startDate, endDate)
                && (dayOfWeek == null || dayOfWeek.isEmpty() || dayOfWeek.contains(local.getDayOfWeek()))
                && within(slice.earlierWh().movePointLeft(3), minKwh, maxKwh)
                && within(slice.stretch().amperes(), minCurrent, maxCurrent)
                && within(slice.stretch().kilowatts(), minPower, maxPower)
                && within(slice.earlierSeconds(), minDuration, maxDuration);
    }

    /** The times of day at which the answer can change. */
    Stream<LocalTime> turningTimes() {
        return Stream.of(startTime, endTime, startDate, endDate, dayOfWeek).allMatch(Objects::isNull)
                ? Stream.empty()
                : Stream.of(startTime, endTime, LocalTime.MIDNIGHT).filter(Objects::nonNull);
    }

    /** An end that is not after the start lies on the next day, so 00:00 to 00:00 is the whole day. */
    private boolean admitsTime(LocalTime time) {
        LocalTime from = requireNonNullElse(startTime, LocalTime.MIDNIGHT);
        LocalTime to = requireNonNullElse(endTime, LocalTime.MIDNIGHT);
        return from.isBefore(to) ? within(time, from, to) : !within(time, to, from);
    }

    private static <T extends Comparable<? super T>> boolean within(T value, @Nullable T min, @Nullable T max) {
        return (min == null || value.compareTo(min) >= 0) && (max == null || value.compareTo(max) < 0);
    }
}
