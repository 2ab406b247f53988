package dev.ampwire.bridge;

import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;

/**
 * The parts that all connections of a bridge share.
 *
 * @param blocking runs what must stay off the event loops
 * @param largeFrames has a permit for each station that may be in the middle of one
 */
record Wiring(
        BridgeSettings settings,
        Clock clock,
        Vault vault,
        StationAuthenticator login,
        Executor blocking,
        BrokerLinkPool links,
        ConnectionRegistry registry,
        BridgeLease lease,
        IncidentReporter incidents,
        Semaphore largeFrames) {
    Timeouts timeouts() {
        return settings.timeouts();
    }
}
