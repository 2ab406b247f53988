package dev.ampwire.functions.testing;

import dev.ampwire.model.Protocol;
import java.time.Instant;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A station that sends what a test says, in the messages of its version. Payloads are {@link Literals}. */
public interface CallingStation {
    Protocol protocol();

    /** Returns the payload of the CALLRESULT. */
    JsonNode call(String action, String payload, Object... values);

    /** Its sessions, newest first. */
    List<JsonNode> sessions();

    default JsonNode boot() {
        return call(
                "BootNotification",
                protocol().is16()
                        ? "{chargePointVendor: 'Quillvolt', chargePointModel: 'QV-7', firmwareVersion: '1.0'}"
                        : "{reason: 'PowerUp', chargingStation: {vendorName: 'Quillvolt', model: 'QV-7',"
                                + " firmwareVersion: '1.0'}}");
    }

    default void status(int evse, String status, Instant at) {
        call(
                "StatusNotification",
                protocol().is16()
                        ? "{connectorId: %s, errorCode: 'NoError', status: '%s', timestamp: '%s'}"
                        : "{evseId: %s, connectorId: 1, connectorStatus: '%s', timestamp: '%s'}",
                evse,
                status,
                at);
    }
}
