package dev.ampwire.functions.revocation;

import dev.ampwire.functions.outbound.Outbound;
import dev.ampwire.functions.outbound.OutboundException;
import dev.ampwire.functions.outbound.OutboundRequest;
import dev.ampwire.functions.outbound.OutboundResponse;
import dev.ampwire.functions.records.InParallel;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks issuers whether their certificates are revoked. The URLs come from stations and vehicles, so they pass the outbound guard. */
public record RevocationChecker(Outbound outbound, Clock clock) {
    private static final Logger LOG = LoggerFactory.getLogger(RevocationChecker.class);

    /** All the tries fit in the time for which a station waits. */
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private static final int MAX_URLS_TRIED = 3;
    private static final int MAX_OCSP_BYTES = 64 * 1024;
    private static final int MAX_CRL_BYTES = 4 * 1024 * 1024;

    /** The responder's answer about this certificate, as it came, for a vehicle to verify. */
    public byte[] ocspResponse(HashData about, String url) throws RevocationQueryException {
        if (!about.isWellFormed()) {
            throw new RevocationQueryException(
                    "The hashes and the serial number must be hexadecimal, and the algorithm SHA256, SHA384 or SHA512");
        }
        byte[] der = fetch(new OutboundRequest(
                        "POST", url, Map.of("Content-Type", "application/ocsp-request"), OcspResponse.request(about))
                .reading(MAX_OCSP_BYTES));
        OcspResponse.read(about, der);
        return der;
    }

    /**
     * Asks side by side, and believes only what the issuer has signed.
     *
     * @param authorities the certificates among which the issuers are looked for
     */
    public List<RevocationStatus> statusesOf(List<RevocationQuery> queries, List<X509Certificate> authorities) {
        return InParallel.map(queries, query -> statusOf(query, authorities));
    }

    static X509Certificate issuer(HashData about, Stream<X509Certificate> candidates) throws RevocationQueryException {
        return candidates
                .filter(about::isIssuedBy)
                .findFirst()
                .orElseThrow(() -> new RevocationQueryException(
                        "The issuer's certificate is unknown. Add it to its root's subCertificates."));
    }

    private RevocationStatus statusOf(RevocationQuery query, List<X509Certificate> authorities) {
        HashData about = query.certificateHashData();
        for (String url : query.urls().stream().limit(MAX_URLS_TRIED).toList()) {
            try {
                if (query.source().equals(RevocationQuery.OCSP)) {
                    return OcspResponse.read(about, ocspResponse(about, url)).verified(authorities, clock.instant());
                }
                X509Certificate issuer = issuer(about, authorities.stream());
                return RevocationList.statusOf(
                        about,
                        fetch(new OutboundRequest("GET", url, Map.of(), new byte[0]).reading(MAX_CRL_BYTES)),
                        issuer,
                        clock.instant());
            } catch (RevocationQueryException e) {
                LOG.warn("A certificate's standing is not known: {}", e.reason());
            }
        }
        return new RevocationStatus(RevocationStatus.Status.FAILED, clock.instant());
    }

    private byte[] fetch(OutboundRequest request) throws RevocationQueryException {
        OutboundResponse response;
        try {
            response = outbound.send(request.within(TIMEOUT).allowingPlainHttp());
        } catch (OutboundException e) {
            throw new RevocationQueryException(e.reason());
        }
        if (!response.isSuccess()) {
            throw new RevocationQueryException("The responder answered " + response.status());
        }
        if (response.cutOff()) {
            throw new RevocationQueryException("The answer has more than " + request.maxResponseBytes() + " bytes");
        }
        return response.body();
    }
}
