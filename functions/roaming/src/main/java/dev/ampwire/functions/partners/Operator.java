package dev.ampwire.functions.partners;

import org.jspecify.annotations.Nullable;

/**
 * A tenant as its partners know it.
 *
 * @param currency of a session that has no tariff
 */
public record Operator(
        String countryCode,
        String partyId,
        String name,
        @Nullable String website,
        String currency) {

    public Party party() {
        return new Party(countryCode, partyId);
    }
}
