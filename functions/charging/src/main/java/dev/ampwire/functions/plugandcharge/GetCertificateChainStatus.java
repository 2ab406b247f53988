package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.calls.Refusal;
import dev.ampwire.functions.revocation.HashData;
import dev.ampwire.functions.revocation.RevocationChecker;
import dev.ampwire.functions.revocation.RevocationQuery;
import dev.ampwire.functions.revocation.RevocationStatus;
import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.schema.OcppSchema;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Says for each certificate of a vehicle's chain whether it is revoked (M07). The station takes our word, so signatures are checked. */
public record GetCertificateChainStatus(RevocationChecker revocations, PoolRoots roots)
        implements ActionHandler<List<RevocationQuery>> {
    public static final String ACTION = "GetCertificateChainStatus";

    record Request(List<RevocationQuery> certificateStatusRequests) {}

    record CertificateStatus(
            HashData certificateHashData, String source, RevocationStatus.Status status, Instant nextUpdate) {}

    /** The answer repeats the request's fields, so what repair could not make valid cannot be answered. */
    @Override
    public List<RevocationQuery> read(Origin origin, Payload payload) {
        Request request = payload.as(Request.class);
        OcppSchema.request(Protocol.OCPP_21, ACTION).check(Json.tree(request)).stream()
                .findFirst()
                .ifPresent(violation -> {
                    throw new Refusal(ErrorCode.PROPERTY, violation.describe());
                });
        return request.certificateStatusRequests();
    }

    @Override
    public Answer handle(Origin origin, List<RevocationQuery> queries) {
        List<RevocationStatus> statuses = revocations.statusesOf(
                queries, roots.trusted(origin.ref().tenant()).authorities());
        return Answer.of(Map.of(
                "certificateStatus",
                IntStream.range(0, queries.size())
                        .mapToObj(i -> new CertificateStatus(
                                queries.get(i).certificateHashData(),
                                queries.get(i).source(),
                                statuses.get(i).status(),
                                statuses.get(i).nextUpdate()))
                        .toList()));
    }
}
