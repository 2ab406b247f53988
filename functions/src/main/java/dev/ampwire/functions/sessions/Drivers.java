package dev.ampwire.functions.sessions;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.guests.Guests;
import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.functions.tokens.IdToken;
import dev.ampwire.functions.tokens.Tokens;
import dev.ampwire.model.StationTime;
import dev.ampwire.model.Text;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Decides on the token with which a session starts. */
record Drivers(Backend backend) {
    record Admission(Authorization verdict, Driver driver) {}

    Admission admit(
            Origin origin, IdToken token, String sessionId, @Nullable Integer evseId, long seqNo, StationTime time) {
        Instant at = time.at();
        Authorization verdict = new TokenLimits(backend)
                .claim(
                        new Tokens(backend)
                                .own(origin.station(), token)
                                .orElseGet(() ->
                                        new Guests(backend).admit(origin.station(), token.idToken(), sessionId, at)),
                        new TokenLimits.Claim(
                                sessionId, origin.ref(), requireNonNullElse(evseId, 0), origin.receivedAt()));
        String commandId = new RemoteStarts(backend)
                .causeOf(origin.ref(), token.idToken(), evseId, sessionId)
                .orElse(null);
        return new Admission(
                verdict,
                new Driver(
                        verdict.idToken(),
                        Text.clipOrNull(token.type(), 50),
                        verdict.status(),
                        commandId,
                        seqNo,
                        origin.stamp(),
                        verdict.guest(),
                        origin.protocol().is16() || !time.believable() ? null : at));
    }
}
