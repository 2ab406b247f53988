package dev.ampwire.functions.stations;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.ErrorCode;
import java.util.Optional;
import java.util.Set;

/** The answer to a boot, which decides what the station may send until its next one. */
public enum Registration {
    @JsonProperty("Accepted")
    ACCEPTED,
    @JsonProperty("Pending")
    PENDING,
    @JsonProperty("Rejected")
    REJECTED;

    /** No command asks for these. {@code RequestedCalls} holds a strict 2.x station to the whole of B02.FR.09. */
    private static final Set<String> NOT_WHILE_PENDING =
            Set.of("Authorize", "StartTransaction", "StopTransaction", "DataTransfer", "Get15118EVCertificate");

    /** A station that never booted counts as accepted, because many do not boot after they reconnect. */
    public static Registration of(Station station) {
        Station.Boot boot = station.boot();
        return boot == null || station.settings().registration() == ACCEPTED ? ACCEPTED : boot.registration();
    }

    public static <R> Optional<R> refusal(OriginView<R> origin, String action) {
        Registration answered = of(origin.station());
        boolean refused = (answered == REJECTED && !action.equals("BootNotification"))
                || (answered == PENDING && NOT_WHILE_PENDING.contains(action));
        return refused
                ? Optional.of(origin.refusal(ErrorCode.SECURITY, "The station's boot has not been accepted"))
                : Optional.empty();
    }

    /** A rejected station is sent nothing but a request to boot again, and a pending one starts and stops nothing (B02.FR.05, B03.FR.03). */
    public static void checkCommand(Station station, String action) {
        Registration answered = of(station);
        if ((answered == REJECTED && !action.equals("TriggerMessage"))
                || (answered == PENDING && action.matches("(Remote|Request)(Start|Stop)Transaction"))) {
            throw Problem.conflict("The station's boot has not been accepted, so it may not be sent " + action);
        }
    }
}
