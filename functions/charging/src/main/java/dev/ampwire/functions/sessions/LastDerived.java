package dev.ampwire.functions.sessions;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Recent;
import java.util.List;
import java.util.function.Function;

/**
 * Remembers what a pure function made of the last two states of a session on each busy EVSE. The same instance goes from its
 * write to every watcher of that change, and is the next change's state before.
 */
final class LastDerived<V> {
    private static final int EVSES = 4096;

    private final Function<Session, V> derive;
    private final Recent<Evse, List<Derived<V>>> newestFirst = Recent.whileBusy(EVSES);

    private record Evse(StationRef station, int id) {}

    private record Derived<V>(Session session, V value) {}

    LastDerived(Function<Session, V> derive) {
        this.derive = derive;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing two sessions costs a good part of deriving one.
    V of(Session session) {
        EvseRef place = session.facts().place();
        Evse evse = new Evse(session.station(), place == null ? 0 : place.evseId());
        List<Derived<V>> known = requireNonNullElse(newestFirst.get(evse), List.of());
        for (Derived<V> derived : known) {
            if (derived.session() == session) {
                return derived.value();
            }
        }
        Derived<V> fresh = new Derived<>(session, derive.apply(session));
        newestFirst.put(evse, known.isEmpty() ? List.of(fresh) : List.of(fresh, known.get(0)));
        return fresh.value();
    }
}
