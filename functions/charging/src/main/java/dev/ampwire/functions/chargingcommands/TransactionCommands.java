package dev.ampwire.functions.chargingcommands;

import dev.ampwire.functions.commands.UnifiedCommand.Call;
import dev.ampwire.functions.commands.UnifiedCommand.Context;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.tokens.Tokens;
import dev.ampwire.functions.web.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Starts and stops charges. */
public record TransactionCommands(Tokens tokens, Sessions sessions) {
    public record Start(
            String idToken,
            @Nullable String tokenType,
            @Nullable Integer evseId) {}

    /** Names the charge in one of three ways, or not at all if the station has only one. */
    public record Stop(
            @Nullable String sessionId,
            @Nullable JsonNode transactionId,
            @Nullable Integer evseId) {}

    public Call start(Context context, Start start) {
        return context.is16()
                ? Call.of("RemoteStartTransaction", "idTag", start.idToken(), "connectorId", start.evseId())
                : Call.of(
                        "RequestStartTransaction",
                        "idToken",
                        tokens.typed(context.tenant(), start.idToken(), start.tokenType()),
                        "evseId",
                        start.evseId(),
                        "remoteStartId",
                        context.number());
    }

    public Call stop(Context context, Stop stop) {
        JsonNode given = stop.transactionId();
        String id = given != null && !given.isNull()
                ? given.asString()
                : session(context, stop.sessionId(), stop.evseId()).transactionId();
        return Call.of(
                context.is16() ? "RemoteStopTransaction" : "RequestStopTransaction",
                "transactionId",
                transactionId(context, id));
    }

    /** A number in 1.6, and text in 2.x. */
    static Object transactionId(Context context, String id) {
        if (context.is16() && !id.matches("-?\\d{1,10}")) {
            throw Problem.invalid("payload.transactionId", "must be a whole number in OCPP 1.6");
        }
        return context.is16() ? Long.valueOf(id) : id;
    }

    /** The station's session with this id, or else its one active session on this EVSE or on any. */
    Session session(Context context, @Nullable String sessionId, @Nullable Integer evseId) {

        Station station = context.station();
        if (sessionId != null) {
            return sessions.find(station.ref().tenant(), sessionId)
                    .filter(session -> session.station().equals(station.ref()))
                    .orElseThrow(() -> Problem.invalid("payload.sessionId", "is not a session of this station"));
        }
        List<Session> active = station.charges().stream()
                .filter(charge -> evseId == null || charge.evseId() == evseId)
                .flatMap(charge -> sessions.latestOn(station, charge.evseId()).stream())
                .filter(session -> session.state() == Session.State.ACTIVE)
                .toList();
        if (active.size() != 1) {
            throw Problem.invalid(
                    "payload", active.size() + " active sessions fit; give sessionId, transactionId or evseId");
        }
        return active.get(0);
    }
}
