package dev.ampwire.functions.devicemodel;

import dev.ampwire.functions.calls.Masking;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.model.Text;
import dev.ampwire.model.secrets.Secrets;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One entry of a station's device model.
 *
 * @param value of the attribute {@code Actual}; masked if it is a secret
 * @param attributes the values of the others, such as {@code MaxSet}
 * @param characteristics in their OCPP form
 */
@Copyable
public record Variable(
        String key,
        VariableName.@Nullable Component component,
        VariableName.Named variable,
        @Nullable String value,
        @Nullable Boolean readonly,
        Map<String, String> attributes,
        @Nullable JsonNode characteristics,
        Instant updatedAt)
        implements VariableBuilder.With {
    private static final int MAX_VALUE = 10_000;

    static Variable blank(VariableName name, Instant now) {
        return new Variable(name.key(), name.component(), name.variable(), null, null, Map.of(), null, now);
    }

    /** A null type is {@code Actual}, and a null value leaves the one that is known. */
    public Variable with(@Nullable String type, @Nullable String reported) {
        if (reported == null) {
            return this;
        }
        String shown =
                Secrets.isSecretSetting(variable.name()) ? Masking.MASK : Masking.text(Text.clip(reported, MAX_VALUE));
        if (type == null || type.equals("Actual")) {
            return withValue(shown);
        }
        Map<String, String> more = new TreeMap<>(attributes);
        if (Set.of("Target", "MinSet", "MaxSet").contains(type)) {
            more.put(type, shown);
        }
        return withAttributes(more);
    }

    public Variable described(@Nullable Boolean fixed, @Nullable JsonNode description) {
        return withReadonly(fixed == null ? readonly : fixed)
                .withCharacteristics(description == null ? characteristics : description);
    }
}
