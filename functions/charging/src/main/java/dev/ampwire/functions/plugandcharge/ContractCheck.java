package dev.ampwire.functions.plugandcharge;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.ampwire.functions.revocation.HashData;
import dev.ampwire.functions.revocation.RevocationChecker;
import dev.ampwire.functions.revocation.RevocationQuery;
import dev.ampwire.functions.revocation.RevocationStatus;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the contract certificate that comes with an Authorize (C07). What cannot be verified is refused. */
public record ContractCheck(Contracts contracts, RevocationChecker revocations, PoolRoots roots) {
    private static final int MAX_HASHES = 4;

    public enum Verdict {
        @JsonProperty("Accepted")
        ACCEPTED,
        @JsonProperty("CertificateExpired")
        EXPIRED,
        @JsonProperty("CertificateRevoked")
        REVOKED,
        @JsonProperty("CertChainError")
        UNVERIFIED,
        @JsonProperty("ContractCancelled")
        CANCELLED
    }

    /**
     * A station sends the chain if it lacks the root, and otherwise the hashes of a chain that it has validated itself.
     *
     * @return empty if it sent neither
     */
    public Optional<Verdict> check(String tenant, String emaid, @Nullable String pem, List<OcspRequestData> hashes) {
        if (pem != null && !pem.isBlank()) {
            return Optional.of(ofChain(tenant, emaid, new CertificateChain(pem)));
        }
        return hashes.isEmpty() ? Optional.empty() : Optional.of(ofHashes(tenant, emaid, hashes));
    }

    private Verdict ofChain(String tenant, String emaid, CertificateChain chain) {
        TrustAnchors anchors = anchors(tenant);
        List<X509Certificate> path;
        List<RevocationQuery> queries = new ArrayList<>();
        try {
            List<X509Certificate> given = chain.certificates();
            if (given.get(0).getBasicConstraints() >= 0 || !Emaid.isNamedIn(given.get(0), emaid)) {
                return Verdict.UNVERIFIED;
            }
            path = anchors.pathOf(given.get(0), given)
                    .map(TrustAnchors.Path::certificates)
                    .orElse(List.of());
            for (int i = 0; i + 1 < path.size(); i++) {
                RevocationQuery.of(path.get(i), path.get(i + 1)).ifPresent(queries::add);
            }
        } catch (IllegalArgumentException damaged) {
            return Verdict.UNVERIFIED;
        }
        if (path.isEmpty()) {
            return chain.hasExpired(anchors.now()) ? Verdict.EXPIRED : Verdict.UNVERIFIED;
        }
        return decide(tenant, emaid, Set.of(Contract.serialOf(chain)), queries, path);
    }

    /** The station's own roots can be older than the pool, so the chain must touch an authority that is trusted now. */
    private Verdict ofHashes(String tenant, String emaid, List<OcspRequestData> hashes) {
        List<X509Certificate> trusted = anchors(tenant).authorities();
        List<HashData> ids = hashes.stream().map(OcspRequestData::hashData).toList();
        if (ids.size() > MAX_HASHES
                || !ids.stream().allMatch(HashData::isWellFormed)
                || ids.stream().noneMatch(id -> trusted.stream().anyMatch(id::isIssuedBy))) {
            return Verdict.UNVERIFIED;
        }
        Stream<X509Certificate> pooled = contracts.holders(tenant, emaid).stream()
                .flatMap(vehicle -> Contracts.in(vehicle, emaid).certificate().certificates().stream());
        return decide(
                tenant,
                emaid,
                ids.stream().map(id -> id.serial().toString(16)).collect(Collectors.toSet()),
                hashes.stream().map(OcspRequestData::query).toList(),
                Stream.concat(trusted.stream(), pooled).toList());
    }

    private Verdict decide(
            String tenant,
            String emaid,
            Set<String> serials,
            List<RevocationQuery> queries,
            List<X509Certificate> authorities) {
        List<RevocationStatus.Status> statuses = revocations.statusesOf(queries, authorities).stream()
                .map(RevocationStatus::status)
                .toList();
        if (statuses.contains(RevocationStatus.Status.REVOKED)) {
            return Verdict.REVOKED;
        }
        if (!statuses.stream().allMatch(RevocationStatus.Status.GOOD::equals)) {
            return Verdict.UNVERIFIED;
        }
        return contracts.isWithdrawn(tenant, emaid, serials) ? Verdict.CANCELLED : Verdict.ACCEPTED;
    }

    private TrustAnchors anchors(String tenant) {
        return roots.trusted(tenant).usableAs(PoolRoot.Type.MO);
    }
}
