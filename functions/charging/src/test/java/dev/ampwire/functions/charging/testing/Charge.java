package dev.ampwire.functions.charging.testing;

import dev.ampwire.functions.testing.CallingStation;
import dev.ampwire.functions.testing.ScriptedStation;
import java.time.Instant;
import tools.jackson.databind.JsonNode;

/** One transaction of a {@link CallingStation}, on any version. */
public final class Charge {
    private static final String EVENT =
            "{eventType: '%s', timestamp: '%s', triggerReason: '%s', seqNo: %s, transactionInfo: {transactionId:"
                    + " '%s'%s}, evse: {id: %s, connectorId: 1}%s}";

    private final CallingStation station;
    private final int evse;
    private final String transactionId;
    private final String status;
    private int seqNo;

    public Charge(CallingStation station, String ownId, int evse, String token, long wh, Instant at) {
        this.station = station;
        this.evse = evse;
        if (station.protocol().is16()) {
            JsonNode answer = station.call(
                    "StartTransaction",
                    "{connectorId: %s, idTag: '%s', meterStart: %s, timestamp: '%s'}",
                    evse,
                    token,
                    wh,
                    at);
            transactionId = answer.path("transactionId").asString();
            status = answer.at("/idTagInfo/status").asString();
        } else {
            transactionId = ownId;
            status = event(
                            "Started",
                            at,
                            "Authorized",
                            ", chargingState: 'Charging'",
                            ", idToken: {idToken: '" + token + "', type: 'ISO14443'}"
                                    + register(wh, at, "Transaction.Begin"))
                    .at("/idTokenInfo/status")
                    .asString();
        }
    }

    public static Charge start(ScriptedStation station, int evse, String token, long wh, Instant at) {
        return new Charge(station, station.newTransactionId(), evse, token, wh, at);
    }

    public String transactionId() {
        return transactionId;
    }

    /** The verdict on its token. */
    public String status() {
        return status;
    }

    public JsonNode meter(long wh, Instant at) {
        return station.protocol().is16()
                ? station.call(
                        "MeterValues",
                        "{connectorId: %s, transactionId: %s, meterValue: [{timestamp: '%s', sampledValue: [{value:"
                                + " '%s'}]}]}",
                        evse,
                        transactionId,
                        at,
                        wh)
                : event("Updated", at, "MeterValuePeriodic", "", register(wh, at, "Sample.Periodic"));
    }

    /** {@code Charging}, {@code SuspendedEV} or {@code SuspendedEVSE}. */
    public void turn(String state, Instant at) {
        if (station.protocol().is16()) {
            station.status(evse, state, at);
        } else {
            event("Updated", at, "ChargingStateChanged", ", chargingState: '" + state + "'", "");
        }
    }

    public JsonNode stop(long wh, Instant at) {
        return station.protocol().is16()
                ? station.call(
                        "StopTransaction", "{transactionId: %s, meterStop: %s, timestamp: '%s'}", transactionId, wh, at)
                : event("Ended", at, "StopAuthorized", "", register(wh, at, "Transaction.End"));
    }

    /** Its session, as the API shows it now. */
    public JsonNode session() {
        return station.sessions().stream()
                .filter(session -> session.path("transactionId").asString().equals(transactionId))
                .findFirst()
                .orElseThrow();
    }

    private JsonNode event(String type, Instant at, String trigger, String info, String rest) {
        return station.call("TransactionEvent", EVENT, type, at, trigger, seqNo++, transactionId, info, evse, rest);
    }

    private static String register(long wh, Instant at, String context) {
        return ", meterValue: [{timestamp: '%s', sampledValue: [{value: %s, context: '%s'}]}]"
                .formatted(at, wh, context);
    }
}
