package dev.ampwire.functions.tokens;

import org.jspecify.annotations.Nullable;

/**
 * A roaming partner's driver, as that partner's sessions and charge detail records name them.
 *
 * @param reference the partner's own reference to its authorization
 */
public record PartnerDriver(
        String partnerId,
        String countryCode,
        String partyId,
        String uid,
        String type,
        String contractId,
        Method method,
        @Nullable String reference) {
    /** OCPI's AuthMethod. */
    public enum Method {
        AUTH_REQUEST,
        COMMAND,
        WHITELIST
    }
}
