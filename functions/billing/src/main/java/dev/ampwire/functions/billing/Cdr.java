package dev.ampwire.functions.billing;

import dev.ampwire.functions.pricing.Breakdown;
import dev.ampwire.functions.records.Keys;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A charge detail record. It is written once and never changed.
 *
 * @param credits the id of the record that this one cancels, whose charge it repeats
 * @param replaces the id of the credited record that this one follows
 */
public record Cdr(
        String id,
        Instant issuedAt,
        @Nullable String credits,
        @Nullable String replaces,
        BilledCharge billed) {
    /** Short enough for its credit's id to fit the 36 characters of OCPI 2.1.1. */
    static String idOf(String... parts) {
        return Keys.digest(parts).substring(0, 32);
    }

    public static String creditId(String id) {
        return id + "-C";
    }

    public String tenant() {
        return billed.station().tenant();
    }

    /** With negative costs if this is a credit. */
    public Breakdown breakdown() {
        return credits == null ? billed.breakdown() : billed.breakdown().credited();
    }
}
