package dev.ampwire.functions.certificates;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import org.jspecify.annotations.Nullable;

/** Checks a station's request for a certificate (A02, A03). The certificate follows in a CertificateSigned. */
public record SignCertificate(SigningQueue signingQueue) implements ActionHandler<SignCertificate.Request> {
    record Request(
            String csr,
            @Nullable String certificateType,
            @Nullable Integer requestId) {}

    record Reason(String reasonCode, String additionalInfo) {}

    record Rejected(String status, @Nullable Reason statusInfo) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.as(Request.class);
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        if (request.certificateType() != null && !request.certificateType().equals(SigningQueue.TYPE)) {
            return rejected("UnsupportedRequest", "Only a " + SigningQueue.TYPE + " is signed");
        }
        if (origin.station().access().securityProfile() == 0) {
            return rejected("NotEnabled", "On security profile 0 anyone could be this station");
        }
        SigningRequest checked;
        try {
            checked = SigningRequest.read(request.csr());
        } catch (IllegalArgumentException e) {
            return rejected("InvalidCSR", requireNonNull(e.getMessage()));
        }
        if (!checked.names(origin.station())) {
            return rejected("InvalidCSR", "The CN must be the station's id or serial number");
        }
        return signingQueue.queue(origin, request)
                ? Answer.status("Accepted")
                : rejected(
                        "TooManyElements",
                        "A station gets at most " + SigningQueue.MAX_PER_DAY + " certificates a day");
    }

    private static Answer rejected(String code, String why) {
        return protocol -> new Rejected("Rejected", protocol.is16() ? null : new Reason(code, why));
    }
}
