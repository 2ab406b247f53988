package dev.ampwire.functions.certificates;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.model.trust.Certificates;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Vault;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** Each tenant's certificate authority, made at first use. Its key is sealed under the key store's master key. */
public record CertificateAuthority(TrustStore trustStore, Records records, Vault vault, Clock clock) {
    private static final Duration ROOT_LIFETIME = Duration.ofDays(30 * 365);
    private static final Duration STATION_LIFETIME = Duration.ofDays(365);

    /** A station whose clock is behind would refuse a certificate that starts now. */
    private static final Duration BACKDATING = Duration.ofDays(1);

    private static final Kind<Signer> KIND = new Kind<>("authority", Signer.class, signer -> key(signer.tenant()));

    record Signer(String tenant, String certificate, String sealedKey) {}

    X509Certificate root(String tenant) {
        return rootOf(signer(tenant));
    }

    /** The same arguments give the same bytes, so issuing again after a crash makes no second certificate. */
    X509Certificate issue(String tenant, SigningRequest request, String serialHex, Instant at) {
        Signer signer = signer(tenant);
        X509Certificate root = rootOf(signer);
        PublicKey key = request.key();
        int use = KeyUsage.digitalSignature
                | (key instanceof RSAPublicKey ? KeyUsage.keyEncipherment : KeyUsage.keyAgreement);
        try {
            // Extensions that the request asks for are not copied. OCPP advises against an extended key usage.
            X509v3CertificateBuilder certificate = new JcaX509v3CertificateBuilder(
                            root,
                            new BigInteger(serialHex, 16),
                            Date.from(at.minus(BACKDATING)),
                            Date.from(at.plus(STATION_LIFETIME)),
                            request.subject(),
                            key)
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
                    .addExtension(Extension.keyUsage, true, new KeyUsage(use))
                    .addExtension(
                            Extension.authorityKeyIdentifier,
                            false,
                            new JcaX509ExtensionUtils().createAuthorityKeyIdentifier(root.getPublicKey()));
            byte[] secret = vault.open(purpose(tenant), signer.sealedKey());
            return sign(
                    certificate, key, KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(secret)));
        } catch (GeneralSecurityException | IOException | OperatorCreationException e) {
            throw new IllegalStateException("The certificate could not be signed", e);
        }
    }

    private Signer signer(String tenant) {
        Signer signer = records.upsert(KIND, key(tenant), stored -> stored.orElseGet(() -> found(tenant)));
        trustStore.add(tenant, rootOf(signer), true, null);
        return signer;
    }

    /** RSA, because every station can verify it, whichever kind of key it has itself. */
    private Signer found(String tenant) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(3072);
            KeyPair keys = generator.generateKeyPair();
            X500Principal name = new X500Principal("CN=Ampwire station authority,O=" + tenant);
            X509v3CertificateBuilder root = new JcaX509v3CertificateBuilder(
                            name,
                            new BigInteger(1, vault.randomBytes(16)),
                            Date.from(clock.instant().minus(BACKDATING.multipliedBy(2))),
                            Date.from(clock.instant().plus(ROOT_LIFETIME)),
                            name,
                            keys.getPublic())
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
                    .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign));
            return new Signer(
                    tenant,
                    Certificates.pem(sign(root, keys.getPublic(), keys.getPrivate())),
                    vault.seal(purpose(tenant), keys.getPrivate().getEncoded()));
        } catch (GeneralSecurityException | IOException | OperatorCreationException e) {
            throw new IllegalStateException("The authority could not be made", e);
        }
    }

    private static X509Certificate sign(X509v3CertificateBuilder certificate, PublicKey subject, PrivateKey issuer)
            throws GeneralSecurityException, IOException, OperatorCreationException {
        return Certificates.decode(certificate
                .addExtension(
                        Extension.subjectKeyIdentifier,
                        false,
                        new JcaX509ExtensionUtils().createSubjectKeyIdentifier(subject))
                .build(new JcaContentSignerBuilder("SHA256withRSA").build(issuer))
                .getEncoded());
    }

    private static X509Certificate rootOf(Signer signer) {
        return Certificates.parse(signer.certificate()).get(0);
    }

    private static String purpose(String tenant) {
        return Keys.path("authority", tenant);
    }

    private static Key key(String tenant) {
        return new Key(purpose(tenant), "authority");
    }
}
