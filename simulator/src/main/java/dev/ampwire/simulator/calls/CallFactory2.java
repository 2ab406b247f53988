package dev.ampwire.simulator.calls;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Json;
import dev.ampwire.simulator.charging.Charge;
import dev.ampwire.simulator.charging.MeterSample;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** OCPP 2.0.1 and 2.1, which agree on all that a simulated station says. */
final class CallFactory2 implements CallFactory {
    private final int evseId;
    private final @Nullable OcmfSigner signer;
    private final boolean samples;
    private String reportedStatus = "";

    /** @param samples whether a reading has more than the register */
    CallFactory2(int evseId, @Nullable OcmfSigner signer, boolean samples) {
        this.evseId = evseId;
        this.signer = signer;
        this.samples = samples;
    }

    @Override
    public Call boot(String serialNumber) {
        ObjectNode boot = Json.object().put("reason", "PowerUp");
        boot.putObject("chargingStation")
                .put("vendorName", VENDOR)
                .put("model", MODEL)
                .put("serialNumber", serialNumber)
                .put("firmwareVersion", FIRMWARE);
        return Call.of("BootNotification", boot);
    }

    @Override
    public Optional<Call> status(String status, boolean evenIfKnown, Instant at) {
        String word = Set.of("Available", "Reserved", "Unavailable").contains(status) ? status : "Occupied";
        if (word.equals(reportedStatus) && !evenIfKnown) {
            return Optional.empty();
        }
        reportedStatus = word;
        return Optional.of(Call.of(
                "StatusNotification",
                Json.object()
                        .put("timestamp", at.toString())
                        .put("connectorStatus", word)
                        .put("evseId", evseId)
                        .put("connectorId", 1)));
    }

    @Override
    public Call authorize(Charge.Request request) {
        return Call.of("Authorize", Json.object().set("idToken", idToken(request)));
    }

    @Override
    public String tokenStatus(JsonNode result) {
        return result.at("/idTokenInfo/status").asString("Accepted");
    }

    @Override
    public Call started(Charge charge, boolean offline) {
        charge.identify(UUID.randomUUID().toString());
        Integer remoteStartId = charge.request().remoteStartId();
        ObjectNode event = event(
                charge, "Started", remoteStartId == null ? "Authorized" : "RemoteStart", "Transaction.Begin", offline);
        if (signer != null) {
            attach(event, signer.begin(charge), signer);
        }
        event.set("idToken", idToken(charge.request()));
        if (remoteStartId != null) {
            event.withObjectProperty("transactionInfo").put("remoteStartId", remoteStartId);
        }
        if (charge.reservationId() != null) {
            event.put("reservationId", charge.reservationId());
        }
        return Call.of("TransactionEvent", event);
    }

    @Override
    public Optional<Call> afterStart(Charge charge) {
        return Optional.empty();
    }

    @Override
    public Optional<Call> stateChanged(Charge charge, boolean offline) {
        return Optional.of(
                Call.of("TransactionEvent", withoutReading(charge, "Updated", "ChargingStateChanged", offline)));
    }

    @Override
    public Call sampled(Charge charge, boolean stateChanged, boolean offline) {
        return Call.of(
                "TransactionEvent",
                event(
                        charge,
                        "Updated",
                        stateChanged ? "ChargingStateChanged" : "MeterValuePeriodic",
                        "Sample.Periodic",
                        offline));
    }

    @Override
    public Call stopped(Charge charge, String reason, boolean offline) {
        String trigger = switch (reason) {
            case "Remote" -> "RemoteStop";
            case "DeAuthorized" -> "Deauthorized";
            case "HardReset" -> "ResetCommand";
            case "EVDisconnected" -> "EVCommunicationLost";
            default -> "StopAuthorized";
        };
        ObjectNode event = event(charge, "Ended", trigger, "Transaction.End", offline);
        if (signer != null) {
            attach(event, signer.end(charge), signer);
        }
        event.withObjectProperty("transactionInfo")
                .put("chargingState", "Idle")
                .put("stoppedReason", reason.equals("HardReset") ? "ImmediateReset" : reason);
        return Call.of("TransactionEvent", event);
    }

    @Override
    public Call reading(Instant at, long registerWh) {
        ObjectNode payload = Json.object().put("evseId", evseId);
        add(sampledValues(payload, at), "Energy.Active.Import.Register", registerWh, "Wh", "Trigger");
        return Call.of("MeterValues", payload);
    }

    private ObjectNode withoutReading(Charge charge, String type, String trigger, boolean offline) {
        ObjectNode event = Json.object()
                .put("eventType", type)
                .put("timestamp", charge.last().at().toString())
                .put("triggerReason", trigger)
                .put("seqNo", charge.nextSequence())
                .put("offline", offline);
        event.putObject("transactionInfo")
                .put("transactionId", charge.transactionId())
                .put("chargingState", charge.state().name());
        event.putObject("evse").put("id", evseId).put("connectorId", 1);
        return event;
    }

    private ObjectNode event(Charge charge, String type, String trigger, String context, boolean offline) {
        MeterSample sample = charge.last();
        ObjectNode event = withoutReading(charge, type, trigger, offline);
        ArrayNode values = sampledValues(event, sample.at());
        add(values, "Energy.Active.Import.Register", sample.registerWh(), "Wh", context);
        if (samples) {
            add(values, "Power.Active.Import", sample.watts(), "W", context);
        }
        if (sample.percent() != null) {
            add(values, "SoC", sample.percent(), "Percent", context);
        }
        return event;
    }

    /** Puts a signed record beside the event's register. */
    private static void attach(ObjectNode event, String ocmf, OcmfSigner signer) {
        event.withObject("/meterValue/0/sampledValue/0/signedMeterValue")
                .put("signedMeterData", Base64.getEncoder().encodeToString(ocmf.getBytes(UTF_8)))
                .put("signingMethod", OcmfSigner.METHOD)
                .put("encodingMethod", "OCMF")
                .put("publicKey", signer.publicKeyBase64());
    }

    private static ArrayNode sampledValues(ObjectNode payload, Instant at) {
        return payload.putArray("meterValue")
                .addObject()
                .put("timestamp", at.toString())
                .putArray("sampledValue");
    }

    private static void add(ArrayNode values, String measurand, long value, String unit, String context) {
        values.addObject()
                .put("value", value)
                .put("measurand", measurand)
                .put("context", context)
                .putObject("unitOfMeasure")
                .put("unit", unit);
    }

    private static ObjectNode idToken(Charge.Request request) {
        return Json.object().put("idToken", request.token()).put("type", request.tokenType());
    }
}
