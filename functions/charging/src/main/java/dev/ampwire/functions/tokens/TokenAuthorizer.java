package dev.ampwire.functions.tokens;

import dev.ampwire.functions.stations.Station;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;

/** Decides whether a token may charge: by the operator's own record, or else by a roaming partner's word. */
public record TokenAuthorizer(Tokens tokens, PartnerDrivers partnerDrivers, Clock clock) {
    /** For a token that is presented. */
    public Authorization authorize(Station station, IdToken token) {
        return own(station, token).orElseGet(() -> partnerDrivers.authorize(station, token.idToken()));
    }

    /** For the start of a session. */
    public Authorization admit(Station station, IdToken token, String sessionId, Instant startedAt) {
        return own(station, token)
                .orElseGet(() -> partnerDrivers.admit(station, token.idToken(), sessionId, startedAt));
    }

    /** For the token that ended a session. */
    public Authorization recognize(Station station, IdToken token) {
        return own(station, token).orElseGet(() -> partnerDrivers.recognize(station, token.idToken()));
    }

    /** Empty if the token is not the operator's, and so may be a partner's. */
    private Optional<Authorization> own(Station station, IdToken presented) {
        if (presented.anonymous()) {
            return Optional.of(Authorization.of(Authorization.Status.ACCEPTED, presented.idToken()));
        }
        return tokens.find(station.ref().tenant(), presented.idToken())
                .map(token -> token.at(station.ref(), clock.instant()));
    }
}
