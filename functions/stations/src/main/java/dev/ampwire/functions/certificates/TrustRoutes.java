package dev.ampwire.functions.certificates;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Role;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.model.trust.Certificates;
import dev.ampwire.model.trust.TrustedRoots;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tenant's certificate authority and trusted roots in the API. */
public record TrustRoutes(TrustStore trust, CertificateAuthority authority, Clock clock) implements Routes {
    record RootView(
            String id,
            String subject,
            Instant expiresAt,
            boolean own,
            @Nullable String organization,
            String certificate) {
        static RootView of(TrustedRoots.Root root) {
            X509Certificate parsed = root.parsed();
            return new RootView(
                    root.id(),
                    parsed.getSubjectX500Principal().getName(),
                    parsed.getNotAfter().toInstant(),
                    root.own(),
                    root.organization(),
                    root.certificate());
        }
    }

    @Override
    public List<Route> all() {
        return List.of(
                Route.get("/certificate-authority", this::authority),
                Route.get("/trusted-roots", call -> new Page<>(trust.roots(call.tenant()), null).map(RootView::of)),
                Route.post("/trusted-roots", this::addRoot).needs(Role.ADMIN),
                Route.delete("/trusted-roots/{rootId}", call -> trust.remove(call.tenant(), call.variable("rootId")))
                        .needs(Role.ADMIN));
    }

    private RootView authority(ApiCall call) {
        X509Certificate root = authority.root(call.tenant());
        return RootView.of(new TrustedRoots.Root(Certificates.id(root), Certificates.pem(root), true, null));
    }

    private WebResponse addRoot(ApiCall call) {
        CertificateUpload upload = call.body(CertificateUpload.class);
        X509Certificate root = CertificateUpload.parse(upload.certificate(), clock.instant());
        // Version 1 certificates have no extension in which to say so.
        if (root.getBasicConstraints() < 0 && root.getVersion() > 1) {
            throw Problem.invalid("certificate", "is not that of a certificate authority");
        }
        return WebResponse.json(201, RootView.of(trust.add(call.tenant(), root, false, upload.organization())));
    }
}
