package dev.ampwire.functions.revocation;

import dev.ampwire.functions.certificates.Signatures;
import dev.ampwire.model.trust.Certificates;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.ocsp.BasicOCSPResp;
import org.bouncycastle.cert.ocsp.OCSPException;
import org.bouncycastle.cert.ocsp.OCSPReqBuilder;
import org.bouncycastle.cert.ocsp.OCSPResp;
import org.bouncycastle.cert.ocsp.RevokedStatus;
import org.bouncycastle.cert.ocsp.SingleResp;

/** A responder's answer about one certificate (RFC 6960), whose signature is not yet checked. */
record OcspResponse(HashData about, BasicOCSPResp signed, SingleResp statement) {
    private static final String OCSP_SIGNING = "1.3.6.1.5.5.7.3.9";

    /** Has no nonce, since responders that sign in advance refuse one (RFC 5019). */
    static byte[] request(HashData about) {
        try {
            return new OCSPReqBuilder().addRequest(about.ocspId()).build().getEncoded();
        } catch (IOException | OCSPException e) {
            throw new IllegalStateException(e);
        }
    }

    static OcspResponse read(HashData about, byte[] der) throws RevocationQueryException {
        try {
            OCSPResp response = new OCSPResp(der);
            if (response.getStatus() != OCSPResp.SUCCESSFUL
                    || !(response.getResponseObject() instanceof BasicOCSPResp signed)) {
                throw new RevocationQueryException("The responder declined, with OCSP status " + response.getStatus());
            }
            return new OcspResponse(
                    about,
                    signed,
                    Arrays.stream(signed.getResponses())
                            .filter(single -> about.isSame(single.getCertID()))
                            .findFirst()
                            .orElseThrow(() ->
                                    new RevocationQueryException("The responder answered about another certificate")));
        } catch (IOException | OCSPException | RuntimeException e) {
            throw new RevocationQueryException("The responder's answer is not OCSP");
        }
    }

    /** @param authorities where the issuer may be found. The response can bring it too, since its key's hash is what was asked about */
    RevocationStatus verified(List<X509Certificate> authorities, Instant now) throws RevocationQueryException {
        try {
            List<X509Certificate> enclosed = new ArrayList<>();
            for (X509CertificateHolder holder : signed.getCerts()) {
                enclosed.add(Certificates.decode(holder.getEncoded()));
            }
            X509Certificate issuer =
                    RevocationChecker.issuer(about, Stream.concat(authorities.stream(), enclosed.stream()));
            if (Stream.concat(Stream.of(issuer), enclosed.stream().filter(signer -> isDelegate(signer, issuer, now)))
                    .noneMatch(this::isSignedBy)) {
                throw new RevocationQueryException(
                        "The response is not signed by the issuer or by a responder of the issuer's");
            }
            RevocationStatus.Status status = statement.getCertStatus() == null
                    ? RevocationStatus.Status.GOOD
                    : statement.getCertStatus() instanceof RevokedStatus
                            ? RevocationStatus.Status.REVOKED
                            : RevocationStatus.Status.UNKNOWN;
            return RevocationStatus.stated(
                    status,
                    statement.getThisUpdate().toInstant(),
                    Optional.ofNullable(statement.getNextUpdate()).map(date -> date.toInstant()),
                    now);
        } catch (IOException | RuntimeException e) {
            throw new RevocationQueryException("The response is damaged");
        }
    }

    /** RFC 6960, 4.2.2.2. */
    private static boolean isDelegate(X509Certificate signer, X509Certificate issuer, Instant now) {
        try {
            List<String> uses = signer.getExtendedKeyUsage();
            return uses != null
                    && uses.contains(OCSP_SIGNING)
                    && Signatures.isCurrent(signer, now)
                    && Signatures.isIssuedBy(signer, issuer);
        } catch (CertificateParsingException e) {
            return false;
        }
    }

    private boolean isSignedBy(X509Certificate signer) {
        try {
            return Signatures.verify(
                    signed.getSignatureAlgorithmID(),
                    signer.getPublicKey(),
                    signed.getTBSResponseData(),
                    signed.getSignature());
        } catch (GeneralSecurityException | IOException e) {
            return false;
        }
    }
}
