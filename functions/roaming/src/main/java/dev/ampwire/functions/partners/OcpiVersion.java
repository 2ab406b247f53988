package dev.ampwire.functions.partners;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Optional;

/** The versions of OCPI that Ampwire speaks, the preferred one first. */
public enum OcpiVersion {
    V221("2.2.1"),
    V211("2.1.1");

    private final String number;

    OcpiVersion(String number) {
        this.number = number;
    }

    public static Optional<OcpiVersion> numbered(String number) {
        return Arrays.stream(values())
                .filter(version -> version.number.equals(number))
                .findFirst();
    }

    @JsonValue
    public String number() {
        return number;
    }
}
