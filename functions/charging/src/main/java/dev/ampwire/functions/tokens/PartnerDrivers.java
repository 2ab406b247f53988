package dev.ampwire.functions.tokens;

import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.StationRef;
import java.time.Instant;
import java.util.Optional;

/** What roaming partners say of the tokens that are not the operator's. The roaming area answers. */
public interface PartnerDrivers {
    /** For a token that is presented. */
    Authorization authorize(Station station, String idToken);

    /** For the start of a session. A repeat gets the same verdict, and asks nobody again. */
    Authorization admit(Station station, String idToken, String sessionId, Instant startedAt);

    /** For the token that ended a session, where the answer only updates the station's cache. It asks nobody. */
    Authorization recognize(Station station, String idToken);

    /** The driver for whom a partner sent this command. */
    Optional<PartnerDriver> ofCommand(StationRef station, String idToken, String commandId);
}
