package dev.ampwire.simulator;

import dev.ampwire.model.Text;
import java.time.Instant;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** How a version of OCPP says what a station does at one EVSE. */
interface Dialect {
    String VENDOR = "Ampwire";
    String MODEL = "Simulator";
    String FIRMWARE = "1.0";
    int MAX_SERIAL_NUMBER = 25;

    static Dialect of(Plan plan, String stationId, int evseId) {
        OcmfSigner signer = plan.meterKey() == null ? null : new OcmfSigner(plan.meterKey(), stationId + "-" + evseId);
        boolean samples = plan.replay() == null || plan.replay().sampleInterval() != null;
        return plan.protocol().is16() ? new Dialect16(evseId, signer) : new Dialect2(evseId, signer, samples);
    }

    static String serialNumber(String stationId) {
        return Text.clip(stationId, MAX_SERIAL_NUMBER);
    }

    Call boot(String serialNumber);

    /** @param status in the words of 1.6, which has more of them; empty if this version has nothing new to say */
    Optional<Call> status(String status, boolean evenIfKnown, Instant at);

    Call authorize(Charge.Request request);

    /** The token's status in the answer to {@link #authorize} or {@link #started}. */
    String verdict(JsonNode result);

    Call started(Charge charge, boolean offline);

    /** The signed first reading, if there is one and the start has no room for it. */
    Optional<Call> afterStart(Charge charge);

    /** A change of state with no reading; empty if this version says that in a status. */
    Optional<Call> stateChanged(Charge charge, boolean offline);

    Call sampled(Charge charge, boolean stateChanged, boolean offline);

    /** @param reason in the words of 1.6 */
    Call stopped(Charge charge, String reason, boolean offline);

    /** A reading outside any transaction. */
    Call reading(Instant at, long registerWh);
}
