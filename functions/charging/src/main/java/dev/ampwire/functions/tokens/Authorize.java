package dev.ampwire.functions.tokens;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.plugandcharge.ContractCheck;
import dev.ampwire.functions.plugandcharge.OcspRequestData;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says whether a token may charge. Its limit on sessions is not applied here, since a token is also presented to stop one. */
public record Authorize(ContractCheck contractCheck, TokenAuthorizer authorizer)
        implements ActionHandler<Authorize.Request> {
    /** With these, a good certificate is reported as a cancelled contract (C07.FR.13). */
    private static final Set<Authorization.Status> ENDED =
            Set.of(Authorization.Status.BLOCKED, Authorization.Status.EXPIRED, Authorization.Status.INVALID);

    record V16(String idTag) {}

    record Request(
            IdToken idToken,
            @Nullable String certificate,
            @Nullable List<OcspRequestData> iso15118CertificateHashData) {}

    @Override
    public Request read(Origin origin, Payload payload) {
        return payload.protocol().is16()
                ? new Request(new IdToken(payload.as(V16.class).idTag(), null), null, null)
                : payload.as(Request.class);
    }

    @Override
    public Answer handle(Origin origin, Request request) {
        IdToken token = request.idToken();
        return contractCheck
                .check(
                        origin.ref().tenant(),
                        token.idToken(),
                        request.certificate(),
                        requireNonNullElse(request.iso15118CertificateHashData(), List.of()))
                .map(verdict -> certified(origin, token, verdict))
                .orElseGet(() -> authorizer.authorize(origin.station(), token).answer());
    }

    /** A certificate proves who the driver is. The token still says whether anybody pays. */
    private Answer certified(Origin origin, IdToken token, ContractCheck.Verdict verdict) {
        Authorization authorization = switch (verdict) {
            case ACCEPTED -> authorizer.authorize(origin.station(), token);
            case EXPIRED -> Authorization.of(Authorization.Status.EXPIRED, token.idToken());
            case REVOKED, UNVERIFIED, CANCELLED -> Authorization.of(Authorization.Status.INVALID, token.idToken());
        };
        boolean ended = verdict == ContractCheck.Verdict.ACCEPTED && ENDED.contains(authorization.status());
        return protocol -> protocol.is16()
                ? authorization.answer().payload(protocol)
                : Map.of(
                        "idTokenInfo",
                        authorization.info(protocol),
                        "certificateStatus",
                        ended ? ContractCheck.Verdict.CANCELLED : verdict);
    }
}
