package dev.ampwire.simulator.calls;

import dev.ampwire.model.Json;
import dev.ampwire.simulator.charging.Charge;
import dev.ampwire.simulator.charging.MeterSample;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

final class CallFactory16 implements CallFactory {
    /** Stands for the id of a transaction whose start was never answered. */
    private static final int NO_TRANSACTION = -1;

    private final int connectorId;
    private final @Nullable OcmfSigner signer;

    CallFactory16(int connectorId, @Nullable OcmfSigner signer) {
        this.connectorId = connectorId;
        this.signer = signer;
    }

    @Override
    public Call boot(String serialNumber) {
        return Call.of(
                "BootNotification",
                Json.object()
                        .put("chargePointVendor", VENDOR)
                        .put("chargePointModel", MODEL)
                        .put("chargePointSerialNumber", serialNumber)
                        .put("firmwareVersion", FIRMWARE));
    }

    @Override
    public Optional<Call> status(String status, boolean evenIfKnown, Instant at) {
        return Optional.of(Call.of(
                "StatusNotification",
                Json.object()
                        .put("connectorId", connectorId)
                        .put("errorCode", "NoError")
                        .put("status", status)
                        .put("timestamp", at.toString())));
    }

    @Override
    public Call authorize(Charge.Request request) {
        return Call.of("Authorize", Json.object().put("idTag", request.token()));
    }

    @Override
    public String tokenStatus(JsonNode result) {
        return result.at("/idTagInfo/status").asString("Accepted");
    }

    @Override
    public Call started(Charge charge, boolean offline) {
        ObjectNode start = Json.object()
                .put("connectorId", connectorId)
                .put("idTag", charge.request().token())
                .put("meterStart", charge.first().registerWh())
                .put("timestamp", charge.first().at().toString());
        if (charge.reservationId() != null) {
            start.put("reservationId", charge.reservationId());
        }
        return Call.of("StartTransaction", start)
                .then(result -> charge.identify(
                        String.valueOf(result.path("transactionId").asInt(NO_TRANSACTION))));
    }

    @Override
    public Optional<Call> afterStart(Charge charge) {
        if (signer == null) {
            return Optional.empty();
        }
        MeterSample first = charge.first();
        ObjectNode values = meterValues(first.at(), signed(first, signer.begin(charge), "Transaction.Begin"));
        return Optional.of(Call.lazy("MeterValues", () -> values.put("transactionId", transactionId(charge))));
    }

    @Override
    public Optional<Call> stateChanged(Charge charge, boolean offline) {
        return Optional.empty();
    }

    @Override
    public Call sampled(Charge charge, boolean stateChanged, boolean offline) {
        MeterSample sample = charge.last();
        List<JsonNode> measured = new ArrayList<>(
                List.of(register(sample.registerWh()), value("Power.Active.Import", sample.watts(), "W")));
        if (sample.percent() != null) {
            measured.add(value("SoC", sample.percent(), "Percent"));
        }
        ObjectNode values = meterValues(sample.at(), measured);
        return Call.lazy("MeterValues", () -> values.put("transactionId", transactionId(charge)));
    }

    @Override
    public Call stopped(Charge charge, String reason, boolean offline) {
        ObjectNode stop = Json.object()
                .put("idTag", charge.request().token())
                .put("meterStop", charge.last().registerWh())
                .put("timestamp", charge.last().at().toString())
                .put("reason", reason);
        if (signer != null) {
            stop.putArray("transactionData")
                    .add(meterValue(charge.last().at(), signed(charge.last(), signer.end(charge), "Transaction.End")));
        }
        return Call.lazy("StopTransaction", () -> stop.put("transactionId", transactionId(charge)));
    }

    @Override
    public Call reading(Instant at, long registerWh) {
        return Call.of("MeterValues", meterValues(at, List.of(register(registerWh))));
    }

    private ObjectNode meterValues(Instant at, List<JsonNode> values) {
        ObjectNode payload = Json.object().put("connectorId", connectorId);
        payload.putArray("meterValue").add(meterValue(at, values));
        return payload;
    }

    private static JsonNode meterValue(Instant at, List<JsonNode> values) {
        ObjectNode reading = Json.object().put("timestamp", at.toString());
        reading.putArray("sampledValue").addAll(values);
        return reading;
    }

    private static List<JsonNode> signed(MeterSample sample, String ocmf, String context) {
        return List.of(
                register(sample.registerWh()).put("context", context),
                Json.object()
                        .put("value", ocmf)
                        .put("format", "SignedData")
                        .put("measurand", "Energy.Active.Import.Register")
                        .put("context", context));
    }

    private static ObjectNode register(long wh) {
        return value("Energy.Active.Import.Register", wh, "Wh");
    }

    private static ObjectNode value(String measurand, long value, String unit) {
        return Json.object()
                .put("value", String.valueOf(value))
                .put("measurand", measurand)
                .put("unit", unit);
    }

    private static int transactionId(Charge charge) {
        return charge.transactionId() == null ? NO_TRANSACTION : Integer.parseInt(charge.transactionId());
    }
}
