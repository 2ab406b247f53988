package dev.ampwire.functions.certificates;

import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.trust.Certificates;
import dev.ampwire.model.trust.TrustedRoots;
import dev.ampwire.storage.Key;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The roots that each tenant trusts for its stations' logins. */
public record TrustStore(Records records) {
    private static final int MAX_ROOTS = 20;
    private static final Kind<TrustedRoots> KIND =
            new Kind<>("trusted-roots", TrustedRoots.class, trusted -> key(trusted.tenant()));

    public List<TrustedRoots.Root> roots(String tenant) {
        return records.find(KIND, key(tenant)).map(TrustedRoots::roots).orElse(List.of());
    }

    TrustedRoots.Root add(String tenant, X509Certificate certificate, boolean own, @Nullable String organization) {
        TrustedRoots.Root root =
                new TrustedRoots.Root(Certificates.id(certificate), Certificates.pem(certificate), own, organization);
        records.upsert(KIND, key(tenant), stored -> {
            List<TrustedRoots.Root> roots =
                    new ArrayList<>(stored.map(TrustedRoots::roots).orElse(List.of()));
            if (!roots.contains(root)) {
                drop(roots, root.id());
                if (!own && roots.size() >= MAX_ROOTS) {
                    throw Problem.conflict("A tenant trusts at most " + MAX_ROOTS + " roots");
                }
                roots.add(root);
            }
            return new TrustedRoots(tenant, roots);
        });
        return root;
    }

    void remove(String tenant, String id) {
        if (roots(tenant).stream().noneMatch(root -> root.id().equals(id))) {
            throw Problem.notFound("trusted root", id);
        }
        records.update(KIND, key(tenant), trusted -> {
            List<TrustedRoots.Root> roots = new ArrayList<>(trusted.roots());
            drop(roots, id);
            return new TrustedRoots(tenant, roots);
        });
    }

    private static void drop(List<TrustedRoots.Root> roots, String id) {
        if (roots.stream().anyMatch(root -> root.own() && root.id().equals(id))) {
            throw Problem.conflict("The tenant's own authority is always trusted. Revoke its certificates instead.");
        }
        roots.removeIf(root -> root.id().equals(id));
    }

    private static Key key(String tenant) {
        return new Key(TrustedRoots.partition(tenant), TrustedRoots.SORT_KEY);
    }
}
