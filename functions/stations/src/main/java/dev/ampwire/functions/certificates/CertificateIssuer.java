package dev.ampwire.functions.certificates;

import dev.ampwire.functions.commands.CommandRequest;
import dev.ampwire.functions.commands.Commands;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.trust.Certificates;
import java.security.cert.X509Certificate;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signs a queued request, records the certificate and sends it to the station. */
public record CertificateIssuer(
        CertificateAuthority authority,
        Stations stations,
        StationCertificates certificates,
        Commands commands,
        Records records) {
    private static final Logger LOG = LoggerFactory.getLogger(CertificateIssuer.class);

    private static final Duration MAY_WAIT = Duration.ofDays(1);

    record Signed(
            String certificateChain,
            @Nullable String certificateType,
            @Nullable Integer requestId) {}

    public void sign(Stored<SigningQueue.Signing> due) {
        SigningQueue.Signing signing = due.value();
        StationRef station = signing.station();
        SignCertificate.Request request = signing.request();
        X509Certificate certificate =
                authority.issue(station.tenant(), SigningRequest.read(request.csr()), signing.id(), signing.at());
        try {
            stations.require(station);
            certificates.add(station, certificate, true);
            Signed signed = new Signed(
                    Certificates.pem(certificate),
                    signing.protocol().is16() ? null : request.certificateType(),
                    signing.protocol() == Protocol.OCPP_21 ? request.requestId() : null);
            commands.submit(station, CommandRequest.of("CertificateSigned", signed, "sig-" + signing.id(), MAY_WAIT));
        } catch (Problem problem) {
            LOG.warn("A signed certificate was not sent: {}", problem.detail());
        }
        records.replace(
                SigningQueue.KIND,
                due,
                new SigningQueue.Signing(station, signing.id(), signing.protocol(), request, signing.at(), true));
    }
}
