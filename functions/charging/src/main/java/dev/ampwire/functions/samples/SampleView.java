package dev.ampwire.functions.samples;

import dev.ampwire.functions.metering.Reading;
import dev.ampwire.model.Decimals;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A sample as the API shows it.
 *
 * @param normalized an energy in Wh or a power in W, whatever unit it was reported in
 */
public record SampleView(
        Instant at,
        @Nullable String reportedAt,
        Instant receivedAt,
        String measurand,
        String value,
        @Nullable String unit,
        @Nullable Integer multiplier,
        @Nullable BigDecimal normalized,
        @Nullable String phase,
        @Nullable String location,
        String context,
        @Nullable String format,
        @Nullable JsonNode signedMeterValue,
        @Nullable Integer evseId,
        @Nullable String transactionId,
        @Nullable Long seqNo,
        List<String> flags) {

    /** @param believed judges a reading of the overall energy register */
    public static SampleView of(SampleLog.Entry entry, BigDecimal energyScale, Predicate<Reading> believed) {
        Sample sample = entry.sample();
        Optional<BigDecimal> normalized = sample.measurand().startsWith("Energy.Active")
                ? sample.in("Wh").map(energyScale::multiply)
                : sample.measurand().startsWith("Power.Active")
                                || sample.measurand().equals("Power.Offered")
                        ? sample.in("W")
                        : Optional.empty();
        List<String> flags = new ArrayList<>();
        if (!sample.time().believable()) {
            flags.add("clock");
        }
        if (sample.measurand().equals(Sample.REGISTER)
                && sample.phase() == null
                && normalized
                        .filter(wh -> !believed.test(Reading.of(sample.time(), wh)))
                        .isPresent()) {
            flags.add("ignored");
        }
        return new SampleView(
                sample.time().at(),
                sample.time().reported(),
                entry.receivedAt(),
                sample.measurand(),
                sample.value(),
                sample.unit(),
                sample.multiplier(),
                normalized.map(Decimals::plain).orElse(null),
                sample.phase(),
                sample.location(),
                sample.context(),
                sample.format(),
                sample.signed(),
                entry.source().evseId(),
                entry.source().transactionId(),
                entry.source().seqNo(),
                flags);
    }
}
