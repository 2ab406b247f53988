package dev.ampwire.bridge.handshake;

import dev.ampwire.bridge.listen.Peer;
import dev.ampwire.model.StationAccess;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.schema.Deviation;
import dev.ampwire.model.topics.Presence;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A client's try to log in as a registered station. */
record LoginAttempt(StationRef station, StationAccess.Entry entry, UpgradeRequest request, Peer peer) {
    LoginResult admit(
            int profile, @Nullable String offer, @Nullable String certificate, Set<Deviation.Kind> deviations) {
        return new LoginResult.Admitted(
                new Presence.Proof(entry.access().epoch(), profile, offer, certificate),
                deviations,
                entry.link() == null ? null : entry.link().connection());
    }
}
