package dev.ampwire.simulator.calls;

import dev.ampwire.model.Text;
import dev.ampwire.simulator.charging.Charge;
import dev.ampwire.simulator.plan.Plan;
import java.time.Instant;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Makes the calls for one EVSE of a station, in one version of OCPP. */
public interface CallFactory {
    String VENDOR = "Ampwire";
    String MODEL = "Simulator";
    String FIRMWARE = "1.0";
    int MAX_SERIAL_NUMBER = 25;

    static CallFactory of(Plan plan, String stationId, int evseId) {
        OcmfSigner signer = plan.meterKey() == null ? null : new OcmfSigner(plan.meterKey(), stationId + "-" + evseId);
        boolean samples = plan.replay() == null || plan.replay().sampleInterval() != null;
        return plan.protocol().is16() ? new CallFactory16(evseId, signer) : new CallFactory2(evseId, signer, samples);
    }

    static String serialNumber(String stationId) {
        return Text.clip(stationId, MAX_SERIAL_NUMBER);
    }

    Call boot(String serialNumber);

    /** @param status in the words of 1.6, which has more of them; empty if this version has nothing new to say */
    Optional<Call> status(String status, boolean evenIfKnown, Instant at);

    Call authorize(Charge.Request request);

    /** The token's status in the answer to {@link #authorize} or {@link #started}. */
    String tokenStatus(JsonNode result);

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
