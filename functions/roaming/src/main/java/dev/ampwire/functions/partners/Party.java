package dev.ampwire.functions.partners;

import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** An OCPI party's id, in upper case. */
public record Party(String countryCode, String partyId) {
    public Party {
        countryCode = countryCode.toUpperCase(Locale.ROOT);
        partyId = partyId.toUpperCase(Locale.ROOT);
    }

    /** From the {@code country_code} and {@code party_id} of an OCPI object. */
    public static Party of(JsonNode object) {
        return new Party(
                object.path("country_code").asString(), object.path("party_id").asString());
    }

    /** The routing headers of OCPI 2.2.1 that name this party as {@code from} or {@code to}. */
    public Map<String, String> headers(String side) {
        return Map.of("OCPI-" + side + "-country-code", countryCode, "OCPI-" + side + "-party-id", partyId);
    }
}
