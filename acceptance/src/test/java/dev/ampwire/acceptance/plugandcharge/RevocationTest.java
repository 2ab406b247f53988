package dev.ampwire.acceptance.plugandcharge;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bouncycastle.cert.ocsp.BasicOCSPResp;
import org.bouncycastle.cert.ocsp.OCSPResp;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class RevocationTest {
    private static JsonNode staple(Charger charger, ObjectNode hashData, String url) {
        return charger.call("GetCertificateStatus", "{ocspRequestData: %s}", hashData.put("responderURL", url));
    }

    private static String status(Charger charger, Credential about, String source, String... urls) {
        JsonNode status = charger.call(
                        "GetCertificateChainStatus",
                        "{certificateStatusRequests: [{certificateHashData: %s, source: '%s', urls: %s}]}",
                        about.hashData(),
                        source,
                        Json.tree(urls))
                .at("/certificateStatus/0");
        assertHas(status, "{certificateHashData: %s, source: '%s'}", about.hashData(), source);
        return status.path("status").asString();
    }

    @Scenario
    void aStationGetsTheRespondersOwnAnswerOrTheReasonForNone(Site site) throws Exception {
        Credential root = Credential.root("Root CA", 256);
        Credential leaf = root.leaf("EVSE");
        Issuer issuer = new Issuer(site);
        Charger charger = site.charger(Protocol.OCPP_201);

        byte[] der = Base64.getDecoder()
                .decode(staple(charger, leaf.hashData(), issuer.responder(root))
                        .path("ocspResult")
                        .asString());
        assertThat(((BasicOCSPResp) new OCSPResp(der).getResponseObject())
                        .getResponses()[0]
                        .getCertID()
                        .getSerialNumber())
                .isEqualTo(leaf.certificate().getSerialNumber());

        Map.of(
                        "answered 503", staple(charger, leaf.hashData(), issuer.down()),
                        "not OCSP", staple(charger, leaf.hashData(), issuer.answering(request -> new byte[] {1, 2})),
                        "OCSP status 6",
                                staple(
                                        charger,
                                        leaf.hashData(),
                                        issuer.answering(
                                                request -> HexFormat.of().parseHex("30030a0106"))),
                        "another certificate",
                                staple(charger, root.leaf("Other").hashData(), issuer.answering(request -> der)),
                        "65536 bytes", staple(charger, leaf.hashData(), issuer.answering(request -> new byte[70_000])),
                        "5500 characters",
                                staple(
                                        charger,
                                        leaf.hashData(),
                                        issuer.responder(root.leafWithList("Wordy", "x".repeat(5000)))),
                        "hexadecimal",
                                staple(charger, leaf.hashData().put("serialNumber", "xyz"), issuer.responder(root)),
                        "URL", staple(charger, leaf.hashData(), "no url"))
                .forEach((reason, answer) -> {
                    assertHas(answer, "{status: 'Failed'}");
                    assertThat(answer.at("/statusInfo/additionalInfo").asString())
                            .contains(reason);
                });
    }

    @Scenario
    void onlyAFreshStatementOfTheIssuerIsBelieved(Site admin) {
        Pool pool = Pool.in(Pool.tenant(admin), 256);
        Credential sub = pool.sub();
        Credential leaf = sub.leaf("Vehicle");
        Credential impostor = Credential.root("Sub CA", 256);
        Issuer issuer = new Issuer(admin);
        Charger charger = pool.site().charger(Protocol.OCPP_21);
        assertThat(status(charger, leaf, "OCSP", issuer.responder(sub)))
                .as("from an unknown issuer")
                .isEqualTo("Failed");

        pool.addSubCertificate();
        assertThat(List.of(
                        status(charger, leaf, "OCSP", issuer.down(), issuer.responder(sub)),
                        status(charger, leaf, "OCSP", issuer.responder(sub.delegate())),
                        status(charger, leaf, "CRL", issuer.list(sub))))
                .containsOnly("Good");
        assertThat(List.of(
                        status(charger, leaf, "OCSP", issuer.responder(impostor)),
                        status(charger, leaf, "OCSP", issuer.responder(impostor.delegate())),
                        status(charger, leaf, "OCSP", issuer.responder(leaf)),
                        status(charger, leaf, "OCSP", issuer.responder(sub, Credential.inDays(-1))),
                        status(charger, leaf, "CRL", issuer.list(impostor)),
                        status(charger, leaf, "CRL", issuer.down())))
                .containsOnly("Failed");

        issuer.revoke(leaf);
        assertThat(List.of(
                        status(charger, leaf, "OCSP", issuer.responder(sub)),
                        status(charger, leaf, "CRL", issuer.list(sub))))
                .containsOnly("Revoked");
        assertThat(charger.refused(
                        "GetCertificateChainStatus",
                        "{certificateStatusRequests: [{certificateHashData: %s, source: 'Rumour', urls: ['x']}]}",
                        leaf.hashData()))
                .isEqualTo("PropertyConstraintViolation");
    }

    @Scenario
    void opensslsResponderIsUnderstood(Site admin, @TempDir Path folder) throws Exception {
        Pool pool = Pool.in(Pool.tenant(admin), 521);
        Credential good = pool.sub().leaf("Good");
        Credential revoked = pool.sub().leaf("Revoked");
        Files.writeString(folder.resolve("ca.pem"), pool.sub().pem().replace("\\n", "\n"));
        Files.writeString(
                folder.resolve("ca.key"),
                "-----BEGIN PRIVATE KEY-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(pool.sub().keys().getPrivate().getEncoded())
                        + "\n-----END PRIVATE KEY-----\n");
        Files.writeString(
                folder.resolve("index"),
                "V\t491231000000Z\t\t%s\tunknown\t/CN=Good\nR\t491231000000Z\t250101000000Z\t%s\tunknown\t/CN=Revoked\n"
                        .formatted(serial(good), serial(revoked)));
        String url = new Issuer(admin)
                .answering(request -> Credential.unchecked(() -> {
                    Process openssl = new ProcessBuilder(
                                    "openssl ocsp -index index -CA ca.pem -rsigner ca.pem -rkey ca.key -reqin - -respout -"
                                            .split(" ", -1))
                            .directory(folder.toFile())
                            .start();
                    try (OutputStream input = openssl.getOutputStream()) {
                        input.write(request);
                    }
                    return openssl.getInputStream().readAllBytes();
                }));
        Charger charger = pool.site().charger(Protocol.OCPP_21);

        assertThat(Stream.of(good, revoked, pool.sub().leaf("Stranger"))
                        .map(leaf -> status(charger, leaf, "OCSP", url)))
                .containsExactly("Good", "Revoked", "Unknown");
    }

    private static String serial(Credential credential) {
        return HexFormat.of()
                .withUpperCase()
                .formatHex(
                        BigIntegers.asUnsignedByteArray(credential.certificate().getSerialNumber()));
    }
}
