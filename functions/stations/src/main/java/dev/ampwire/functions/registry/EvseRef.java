package dev.ampwire.functions.registry;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** An EVSE of a station, and its connector if that is known. */
public record EvseRef(int evseId, @Nullable Integer connectorId) {
    public static final Comparator<EvseRef> MOST_EXACT = Comparator.comparing(
                    EvseRef::connectorId, Comparator.nullsLast(Comparator.<Integer>naturalOrder()))
            .thenComparingInt(EvseRef::evseId);

    /** The connectors of one EVSE can have a meter each. */
    public boolean mayBe(EvseRef other) {
        return evseId == other.evseId
                && (connectorId == null || other.connectorId == null || connectorId.equals(other.connectorId));
    }
}
