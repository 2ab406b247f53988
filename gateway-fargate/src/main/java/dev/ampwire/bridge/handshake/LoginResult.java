package dev.ampwire.bridge.handshake;

import dev.ampwire.model.schema.Deviation;
import dev.ampwire.model.topics.Incident;
import dev.ampwire.model.topics.Presence;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The outcome of a login. */
sealed interface LoginResult {
    record Admitted(
            Presence.Proof proof,
            Set<Deviation.Kind> deviations,
            @Nullable String lastConnection) implements LoginResult {}

    record Refused(Incident.Cause cause) implements LoginResult {
        /** What the client is told. It learns no more about a station's credentials than that its own were no good. */
        String explanation() {
            return switch (cause) {
                case WRONG_PASSWORD, NO_PASSWORD_SET -> "The credentials are wrong";
                default -> cause.description();
            };
        }
    }

    /** The table or the key store could not be read. */
    record Undecided() implements LoginResult {}
}
