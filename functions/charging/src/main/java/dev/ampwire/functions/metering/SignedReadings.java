package dev.ampwire.functions.metering;

import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a session's signed records say, and whether their signatures held when they came.
 *
 * @param signature the worst of all its records
 * @param first the record with the begin reading
 * @param last the record with the end reading, which can be the same
 * @param fault what is wrong with one of the records
 * @param conflicting whether two records differ on the begin, or two on the end
 * @param intermediate whether a record came that has no end and is not the first
 */
public record SignedReadings(
        Signature signature,
        @Nullable Signed first,
        @Nullable Signed last,
        @Nullable String fault,
        boolean conflicting,
        boolean intermediate) {
    /** From best to worst. */
    public enum Signature {
        NONE,
        VALID,
        /** No key was known, or the format is not OCMF. */
        UNCHECKED,
        INVALID;

        @JsonValue
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One record with a begin reading, an end reading or both.
     *
     * @param page its number among the meter's records
     * @param obis the code of the register that it reads
     * @param base64 the record, unless it is too long for a charge detail record
     * @param publicKey that it was checked with, in base64
     */
    public record Signed(
            @Nullable String serial,
            @Nullable Long page,
            String obis,
            @Nullable BigDecimal beginWh,
            @Nullable BigDecimal endWh,
            @Nullable String base64,
            @Nullable String publicKey) {
        private static final Comparator<Signed> FULLEST = Comparator.comparing((Signed one) -> !one.hasBothEnds())
                .thenComparing(Signed::page, Comparator.nullsLast(Comparator.<Long>naturalOrder()))
                .thenComparing(Signed::toString);

        boolean hasBothEnds() {
            return beginWh != null && endWh != null;
        }
    }

    /** For a record with neither a begin nor an end reading, or one that could not be read. */
    public static SignedReadings of(Signature signature, @Nullable String fault) {
        return new SignedReadings(signature, null, null, fault, false, true);
    }

    public static SignedReadings of(Signature signature, @Nullable String fault, Signed record) {
        return new SignedReadings(
                signature,
                record.beginWh() == null ? null : record,
                record.endWh() == null ? null : record,
                fault,
                false,
                false);
    }

    public SignedReadings merge(SignedReadings other) {
        return new SignedReadings(
                Collections.max(List.of(signature, other.signature)),
                Merging.least(first, other.first, Signed.FULLEST),
                Merging.least(last, other.last, Signed.FULLEST),
                Merging.least(fault, other.fault, Comparator.naturalOrder()),
                conflicting
                        || other.conflicting
                        || differ(beginWh(), other.beginWh())
                        || differ(endWh(), other.endWh()),
                intermediate
                        || other.intermediate
                        || (first != null && other.first != null && !first.equals(other.first)));
    }

    /** The record with the begin and the one with the end, or the one with both. */
    public Stream<Signed> records() {
        return Stream.of(first, last).filter(Objects::nonNull).distinct();
    }

    /** Tells the record with the end from that of another session. */
    public @Nullable Integer endDigest() {
        return last == null || last.base64() == null ? null : last.base64().hashCode();
    }

    @Nullable
    BigDecimal beginWh() {
        return first == null ? null : first.beginWh();
    }

    @Nullable
    BigDecimal endWh() {
        return last == null ? null : last.endWh();
    }

    private static boolean differ(@Nullable BigDecimal one, @Nullable BigDecimal other) {
        return one != null && other != null && one.compareTo(other) != 0;
    }
}
