package dev.ampwire.functions.devicemodel;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names a 2.x variable, or with no component a 1.6 configuration key. Names ignore letter case. */
public record VariableName(@Nullable Component component, Named variable) {
    private static final Pattern KEY =
            Pattern.compile("([^.\\[@]+)(?:\\[([^]]+)])?(?:@(\\d{1,9})(?:/(\\d{1,9}))?)?\\.([^\\[]+)(?:\\[([^]]+)])?");

    public record Component(
            String name,
            @Nullable String instance,
            @Nullable Evse evse) {}

    public record Evse(Integer id, @Nullable Integer connectorId) {}

    public record Named(String name, @Nullable String instance) {}

    public static VariableName ofConfigurationKey(String key) {
        return new VariableName(null, new Named(key, null));
    }

    /** Reads what {@link #key} writes for a 2.x variable. */
    public static Optional<VariableName> parse(String key) {
        Matcher parts = KEY.matcher(key);
        if (!parts.matches()) {
            return Optional.empty();
        }
        Evse evse = parts.group(3) == null
                ? null
                : new Evse(
                        Integer.valueOf(parts.group(3)),
                        parts.group(4) == null ? null : Integer.valueOf(parts.group(4)));
        return Optional.of(new VariableName(
                new Component(parts.group(1), parts.group(2), evse), new Named(parts.group(5), parts.group(6))));
    }

    /** As one text: {@code Component[instance]@evse/connector.Variable[instance]}, without the parts that it lacks. */
    public String key() {
        String own = variable.name() + bracketed(variable.instance());
        if (component == null) {
            return own;
        }
        Evse evse = component.evse();
        String place =
                evse == null ? "" : "@" + evse.id() + (evse.connectorId() == null ? "" : "/" + evse.connectorId());
        return component.name() + bracketed(component.instance()) + place + "." + own;
    }

    private static String bracketed(@Nullable String instance) {
        return instance == null ? "" : "[" + instance + "]";
    }
}
