package dev.ampwire.functions.samples;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.model.Decimals;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationTime;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One measured value as the station reported it, with the specification's defaults filled in.
 *
 * @param value its text, which is not a number if it is signed data
 * @param multiplier a power of ten
 * @param signed the 2.x signed meter value
 */
public record Sample(
        StationTime time,
        String measurand,
        String value,
        @Nullable String unit,
        @Nullable Integer multiplier,
        @Nullable String phase,
        @Nullable String location,
        String context,
        @Nullable String format,
        @Nullable JsonNode signed) {
    static final String REGISTER = "Energy.Active.Import.Register";

    /** A {@code meterValue} of any version. */
    public record MeterValue(
            @Nullable String timestamp, @Nullable List<SampledValue> sampledValue) {}

    record SampledValue(
            @Nullable JsonNode value,
            @Nullable String measurand,
            @Nullable String context,
            @Nullable String phase,
            @Nullable String location,
            @Nullable String unit,
            @Nullable String format,
            @Nullable Unit unitOfMeasure,
            @Nullable JsonNode signedMeterValue) {}

    record Unit(@Nullable String unit, @Nullable BigDecimal multiplier) {}

    public static List<Sample> of(Origin origin, @Nullable List<MeterValue> reported) {
        List<Sample> samples = new ArrayList<>();
        for (MeterValue group : requireNonNullElse(reported, List.<MeterValue>of())) {
            StationTime time = origin.time(group.timestamp());
            for (SampledValue sample : requireNonNullElse(group.sampledValue(), List.<SampledValue>of())) {
                Unit unit = requireNonNullElse(sample.unitOfMeasure(), new Unit(sample.unit(), null));
                JsonNode value = sample.value();
                String text = value == null || value.isNull()
                        ? ""
                        : value.isNumber() ? value.decimalValue().toPlainString() : value.asString();
                Integer multiplier = unit.multiplier() == null
                        ? null
                        : unit.multiplier()
                                .min(BigDecimal.valueOf(99))
                                .max(BigDecimal.valueOf(-99))
                                .intValue();
                samples.add(new Sample(
                        time,
                        requireNonNullElse(sample.measurand(), REGISTER),
                        text,
                        unit.unit(),
                        multiplier,
                        sample.phase(),
                        sample.location(),
                        requireNonNullElse(sample.context(), "Sample.Periodic"),
                        sample.format(),
                        sample.signedMeterValue()));
            }
        }
        return samples;
    }

    /** A bound on its size as JSON, in which a character can take six bytes. */
    int mostBytes() {
        int characters = 0;
        for (String text : new String[] {time.reported(), measurand, value, unit, phase, location, context, format}) {
            characters += text == null ? 0 : text.length();
        }
        return 250 + 6 * characters + (signed == null ? 0 : Json.bytes(signed).length);
    }

    public static boolean anyUndated(List<Sample> samples) {
        return samples.stream().anyMatch(sample -> !sample.time().believable());
    }

    /** The value in a base unit such as {@code Wh} or {@code W}. Empty if it is no number, or of another dimension. */
    Optional<BigDecimal> in(String baseUnit) {
        String given = unit == null || unit.isBlank() ? baseUnit : unit.trim();
        int exponent = requireNonNullElse(multiplier, 0) + (given.equalsIgnoreCase("k" + baseUnit) ? 3 : 0);
        boolean fits = given.equalsIgnoreCase(baseUnit) || given.equalsIgnoreCase("k" + baseUnit);
        return fits
                ? Optional.ofNullable(Decimals.parse(value))
                        .map(number -> number.scaleByPowerOfTen(exponent))
                        .filter(Decimals::isBounded)
                : Optional.empty();
    }
}
