package dev.ampwire.functions.calls;

import dev.ampwire.model.Protocol;
import java.util.Map;

/** The result of a call, which can write itself for any version. */
public interface Answer {
    Answer EMPTY = of(Map.of());

    /** An answer that all versions spell alike. */
    static Answer of(Object payload) {
        return protocol -> payload;
    }

    static Answer status(String status) {
        return of(Map.of("status", status));
    }

    /** A record or map in the shape of that version's schema. Nulls are left out. */
    Object payload(Protocol protocol);
}
