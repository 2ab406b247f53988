package dev.ampwire.functions.sessions;

import dev.ampwire.storage.Recent;
import java.util.function.Function;

/**
 * Remembers what a pure function last made of each busy session. The same instance goes from its write to every watcher of
 * that change, and is the next change's state before.
 */
final class LastDerived<V> {
    private static final int SESSIONS = 4096;

    private final Function<Session, V> derive;
    private final Recent<String, Derived<V>> byId = new Recent<>(SESSIONS);

    private record Derived<V>(Session session, V value) {}

    LastDerived(Function<Session, V> derive) {
        this.derive = derive;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing two sessions costs a good part of deriving one.
    V of(Session session) {
        Derived<V> last = byId.get(session.id());
        if (last == null || last.session() != session) {
            last = new Derived<>(session, derive.apply(session));
            byId.put(session.id(), last);
        }
        return last.value();
    }
}
