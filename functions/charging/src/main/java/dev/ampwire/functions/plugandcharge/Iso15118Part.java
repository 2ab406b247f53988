package dev.ampwire.functions.plugandcharge;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.ampwire.functions.events.Notice;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.EdECPublicKey;
import java.util.Optional;

/** The part of ISO 15118 that a certificate is for. Its key tells, since the two parts have no curve in common. */
enum Iso15118Part {
    @JsonProperty("ISO15118-2")
    PART_2,
    @JsonProperty("ISO15118-20")
    PART_20;

    private static final String NAMESPACE_20 = "urn:iso:15118:20:2022:MsgDef";

    static Iso15118Part of(X509Certificate certificate) {
        return curveIn20(certificate).isPresent() ? PART_20 : PART_2;
    }

    static Optional<String> curveIn20(X509Certificate certificate) {
        PublicKey key = certificate.getPublicKey();
        if (key instanceof ECPublicKey ec && ec.getParams().getOrder().bitLength() == 521) {
            return Optional.of("secp521r1");
        }
        return key instanceof EdECPublicKey edwards
                        && edwards.getParams().getName().equals("Ed448")
                ? Optional.of("Ed448")
                : Optional.empty();
    }

    Notice marking(Notice notice) {
        return this == PART_20 ? notice.inNamespace(NAMESPACE_20) : notice;
    }
}
