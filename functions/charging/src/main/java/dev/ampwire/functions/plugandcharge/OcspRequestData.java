package dev.ampwire.functions.plugandcharge;

import dev.ampwire.functions.revocation.HashData;
import dev.ampwire.functions.revocation.RevocationQuery;
import java.util.List;

/** A certificate and its responder, as a station names them. */
public record OcspRequestData(
        String hashAlgorithm, String issuerNameHash, String issuerKeyHash, String serialNumber, String responderURL) {
    HashData hashData() {
        return new HashData(hashAlgorithm, issuerNameHash, issuerKeyHash, serialNumber);
    }

    RevocationQuery query() {
        return new RevocationQuery(hashData(), RevocationQuery.OCSP, List.of(responderURL));
    }
}
