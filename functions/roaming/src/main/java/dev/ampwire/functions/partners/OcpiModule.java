package dev.ampwire.functions.partners;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The OCPI modules that Ampwire has. */
public enum OcpiModule {
    CREDENTIALS("SENDER", true),
    LOCATIONS("SENDER", true),
    TARIFFS("SENDER", true),
    SESSIONS("SENDER", false),
    CDRS("SENDER", false),
    TOKENS("RECEIVER", false),
    COMMANDS("RECEIVER", false);

    private final String operatorRole;
    private final boolean openData;

    OcpiModule(String operatorRole, boolean openData) {
        this.operatorRole = operatorRole;
        this.openData = openData;
    }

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
        return operatorRole;
    }

    /** Whether a partner without drivers may use it too. */
    boolean isOpenData() {
        return openData;
    }
}
