package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.model.Json;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.node.ObjectNode;

/** The {@code root.cert.*} events, which concern every party. */
public final class RootEvents {
    private static final Set<String> EVERYONE = Set.of("CPO", "MO", "OEM");

    private RootEvents() {}

    public static List<Notice> notices(Transition<PoolRoot> change) {
        PoolRoot root = change.latest();
        if (!change.became(known -> known.status() == root.status())) {
            return List.of();
        }
        String type = switch (root.status()) {
            case ACTIVE -> "root.cert.added";
            case EXPIRED -> "root.cert.expired";
            case REVOKED -> "root.cert.revoked";
        };
        return List.of(Iso15118Part.of(root.certificate().first())
                .marking(
                        Notice.of(type, root.tenant(), root.id(), payload(root)).concerning(EVERYONE)));
    }

    private static ObjectNode payload(PoolRoot root) {
        X509Certificate certificate = root.certificate().first();
        ObjectNode payload = Json.object()
                .put("rootCertificateId", root.id())
                .put("distinguishedName", certificate.getSubjectX500Principal().getName())
                .put("commonName", root.certificate().commonName());
        Iso15118Part.curveIn20(certificate)
                .ifPresent(curve -> payload.put("rootType", root.type().name())
                        .put("rootSerialNumber", certificate.getSerialNumber().toString())
                        .put("signatureAlgorithm", curve)
                        // Hubject's documentation spells it so, and receivers are written from that.
                        .put("signatureAlogrithm", curve)
                        .put("fingerprintSHA256", root.certificate().fingerprint()));
        return payload;
    }
}
