package dev.ampwire.functions.tokens;

import org.jspecify.annotations.Nullable;

/** A token as a station presents it. Only 2.x has types. */
public record IdToken(String idToken, @Nullable String type) {
    /** Whether it stands for a start button or free charging, and names nobody (OCPP 2.0.1 C02). */
    public boolean anonymous() {
        return "NoAuthorization".equals(type);
    }
}
