package dev.ampwire.functions.transactions;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.sessions.Driver;
import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.functions.tokens.IdToken;
import dev.ampwire.functions.tokens.TokenAuthorizer;
import dev.ampwire.model.StationTime;
import dev.ampwire.model.Text;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Decides on the token with which a session starts. */
public record DriverAdmission(TokenLimits tokenLimits, TokenAuthorizer authorizer, RemoteStarts remoteStarts) {
    record Admission(Authorization verdict, Driver driver) {}

    Admission admit(
            Origin origin, IdToken token, String sessionId, @Nullable Integer evseId, long seqNo, StationTime time) {
        Instant at = time.at();
        Authorization verdict = tokenLimits.claim(
                authorizer.admit(origin.station(), token, sessionId, at),
                new TokenLimits.Claim(sessionId, origin.ref(), requireNonNullElse(evseId, 0), origin.receivedAt()));
        String commandId = remoteStarts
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
