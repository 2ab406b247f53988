package dev.ampwire.functions.commands;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What Ampwire knows of commands beyond OCPP's schemas. Each area that has commands makes one, in its wiring.
 *
 * @param unified the commands that all versions share, by name
 * @param effects by the OCPP action whose outcome is kept beyond the command's own record
 */
public record CommandTable(Map<String, UnifiedCommand<?>> unified, Map<String, CommandEffect> effects) {
    private static final CommandEffect NO_EFFECT = (sent, answer, stamp) -> {};

    /** Throws if both have an entry of one name. */
    public CommandTable plus(CommandTable other) {
        return new CommandTable(joined(unified, other.unified), joined(effects, other.effects));
    }

    Optional<UnifiedCommand<?>> named(String name) {
        return Optional.ofNullable(unified.get(name));
    }

    CommandEffect effectOf(String action) {
        return effects.getOrDefault(action, NO_EFFECT);
    }

    private static <V> Map<String, V> joined(Map<String, V> some, Map<String, V> more) {
        return Stream.concat(some.entrySet().stream(), more.entrySet().stream())
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
