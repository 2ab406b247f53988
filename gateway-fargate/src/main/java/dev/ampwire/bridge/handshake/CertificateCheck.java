package dev.ampwire.bridge.handshake;

import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Incident.Cause;
import dev.ampwire.model.trust.Certificates;
import dev.ampwire.model.trust.TrustedRoots;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Table;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Security profile 3: the client's certificate must be valid, trusted by the tenant, and this station's. */
record CertificateCheck(Table table, Clock clock) {
    private static final int MAX_CHAIN = 6;
    private static final Set<String> CLIENT_USES = Set.of("1.3.6.1.5.5.7.3.2", "2.5.29.37.0");

    LoginResult check(LoginAttempt attempt) {
        StationRef station = attempt.station();
        List<X509Certificate> chain =
                attempt.peer().chain().stream().limit(MAX_CHAIN).toList();
        if (chain.isEmpty()) {
            return new LoginResult.Refused(Cause.NO_CERTIFICATE);
        }
        X509Certificate leaf = chain.get(0);
        Instant now = clock.instant();
        if (now.isBefore(leaf.getNotBefore().toInstant())
                || now.isAfter(leaf.getNotAfter().toInstant())) {
            return new LoginResult.Refused(Cause.CERTIFICATE_EXPIRED);
        }
        if (!Certificates.isStrong(leaf.getPublicKey()) || !isForClients(leaf)) {
            return new LoginResult.Refused(Cause.CERTIFICATE_UNFIT);
        }
        List<TrustedRoots.Root> vouching =
                read(TrustedRoots.partition(station.tenant()), TrustedRoots.SORT_KEY, TrustedRoots.class).stream()
                        .flatMap(trusted -> trusted.roots().stream())
                        .filter(root -> root.vouchesFor(chain, now))
                        .toList();
        if (vouching.isEmpty()) {
            return new LoginResult.Refused(Cause.CERTIFICATE_UNTRUSTED);
        }
        Optional<TrustedRoots.Standing> onRecord =
                read(TrustedRoots.certificatesOf(station), Certificates.id(leaf), TrustedRoots.Standing.class);
        if (onRecord.isPresent()) {
            return onRecord.get().revokedAt() == null
                    ? attempt.admit(3, null, null, Set.of())
                    : new LoginResult.Refused(Cause.CERTIFICATE_REVOKED);
        }
        // Ampwire signs the serial number that a station claims, so the name in its own certificates proves nothing.
        boolean named = vouching.stream().noneMatch(TrustedRoots.Root::own)
                && Certificates.attribute(leaf.getSubjectX500Principal(), "CN").equals(Optional.of(station.id()));
        return named
                ? attempt.admit(3, null, Certificates.pem(leaf), Set.of())
                : new LoginResult.Refused(Cause.CERTIFICATE_MISMATCH);
    }

    private <T> Optional<T> read(String partition, String sort, Class<T> type) {
        return table.get(new Key(partition, sort)).map(item -> Json.read(item.body(), type));
    }

    private static boolean isForClients(X509Certificate certificate) {
        try {
            List<String> uses = certificate.getExtendedKeyUsage();
            return uses == null || uses.stream().anyMatch(CLIENT_USES::contains);
        } catch (CertificateParsingException e) {
            return false;
        }
    }
}
