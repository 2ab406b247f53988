package dev.ampwire.functions.partners;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The OCPI modules that Ampwire has. */
public enum OcpiModule {
    CREDENTIALS,
    LOCATIONS,
    TARIFFS,
    SESSIONS,
    CDRS,
    TOKENS,
    COMMANDS;

    public static Optional<OcpiModule> named(String word) {
        return Arrays.stream(values())
                .filter(module -> module.word().equals(word))
                .findFirst();
    }

    @JsonValue
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The side of its interface that an operator implements. */
    public String operatorRole() {
        return this == TOKENS || this == COMMANDS ? "RECEIVER" : "SENDER";
    }
}
