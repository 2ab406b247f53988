package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.revocation.RevocationChecker;
import dev.ampwire.functions.revocation.RevocationQueryException;
import dev.ampwire.model.Protocol;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Fetches the OCSP response that a station staples for vehicles (M06). The vehicle verifies it. */
public record GetCertificateStatus(RevocationChecker revocations)
        implements ActionHandler<GetCertificateStatus.Request> {
    record Request(OcspRequestData ocspRequestData) {}

    record Response(
            String status,
            @Nullable StatusInfo statusInfo,
            @Nullable String ocspResult) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.as(Request.class);
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        OcspRequestData asked = request.ocspRequestData();
        try {
            String result = Base64.getEncoder()
                    .encodeToString(revocations.ocspResponse(asked.hashData(), asked.responderURL()));
            int limit = origin.protocol() == Protocol.OCPP_21 ? 18_000 : 5500;
            return result.length() <= limit
                    ? Answer.of(new Response("Accepted", null, result))
                    : failed(StatusInfo.tooLarge(origin.protocol(), limit));
        } catch (RevocationQueryException e) {
            return failed(new StatusInfo("Unspecified", e.reason()));
        }
    }

    private static Answer failed(StatusInfo why) {
        return Answer.of(new Response("Failed", why, null));
    }
}
