package dev.ampwire.functions.devicemodel;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.Payload;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An item of GetVariables or SetVariables, or of their answers. */
public record VariableData(
        VariableName.Component component,
        VariableName.Named variable,
        @Nullable String attributeType,
        @Nullable String attributeValue,
        @Nullable String attributeStatus) {
    public static List<VariableData> in(JsonNode list) {
        return Payload.complete(list.valueStream().toList(), VariableData.class);
    }

    public VariableName name() {
        return new VariableName(component, variable);
    }

    public boolean isAbout(VariableData other) {
        return name().key().equalsIgnoreCase(other.name().key())
                && requireNonNullElse(attributeType, "Actual")
                        .equals(requireNonNullElse(other.attributeType, "Actual"));
    }

    public DeviceModel.Update update() {
        return new DeviceModel.Update(name(), known -> known.with(attributeType, attributeValue));
    }
}
