package dev.ampwire.functions.events;

import dev.ampwire.model.StationRef;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a change means. The stream gives it an id, a time and a sequence number, which makes it an {@link Event}.
 *
 * @param payload the resource as the API returns it
 * @param onceOnly whether the event's id follows from the record's key alone
 */
public record Notice(
        String type,
        String tenant,
        @Nullable String stationId,
        String resourceId,
        Object payload,
        boolean onceOnly,
        Set<String> audience,
        @Nullable String namespace) {
    public static Notice of(String type, StationRef station, String resourceId, Object payload) {
        return new Notice(type, station.tenant(), station.id(), resourceId, payload, false, Set.of(), null);
    }

    /** About no station. */
    public static Notice of(String type, String tenant, String resourceId, Object payload) {
        return new Notice(type, tenant, null, resourceId, payload, false, Set.of(), null);
    }

    public Notice once() {
        return new Notice(type, tenant, stationId, resourceId, payload, true, audience, namespace);
    }

    public Notice concerning(Set<String> parties) {
        return new Notice(type, tenant, stationId, resourceId, payload, onceOnly, parties, namespace);
    }

    /** Names the part of ISO 15118 whose shape the payload has. */
    public Notice inNamespace(@Nullable String name) {
        return new Notice(type, tenant, stationId, resourceId, payload, onceOnly, audience, name);
    }
}
