package dev.ampwire.acceptance.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.trust.Certificates;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.parallel.Isolated;
import tools.jackson.databind.JsonNode;

@Isolated("A tenant's RSA key takes seconds even on an idle machine")
class CertificatesTest {
    static List<Protocol> versions() {
        return List.of(Protocol.values());
    }

    @Scenario(each = "versions")
    void a02ARenewalLeadsToACertificateFromTheTenantsAuthority(Site site, Protocol version) throws Exception {
        Charger charger = site.charger(version);
        CompletableFuture<JsonNode> renewal =
                Waits.inBackground(() -> site.api().post(charger.path("/certificates/renewal"), null));
        charger.answer(version.is16() ? "ExtendedTriggerMessage" : "TriggerMessage", "{status: 'Accepted'}");
        Literals.assertHas(Waits.result(renewal), "{state: 'completed'}");
        Identity own = Identity.of(charger.id());

        X509Certificate certificate =
                Certificates.parse(Doors.signed(charger, own)).get(0);

        String root =
                site.api().get("/certificate-authority").path("certificate").asString();
        certificate.verify(Certificates.parse(root).get(0).getPublicKey());
        assertThat(certificate.getPublicKey()).isEqualTo(own.keys().getPublic());
        assertThat(certificate.getBasicConstraints()).isNegative();
        charger.awaitEvent(
                "certificate.issued",
                "{serialNumber: '%s'}",
                certificate.getSerialNumber().toString(16));
    }

    @Scenario
    void a03ARequestIsChecked(Site site) throws Exception {
        Charger charger = site.charger(Protocol.OCPP_21);
        Identity own = Identity.of(charger.id());
        byte[] forged = Certificates.blocks(own.request()).get(0).der();
        forged[forged.length - 1] ^= 1;
        Map<String, String> wrong = Map.of(
                "not a request",
                "PKCS #10",
                Base64.getEncoder().encodeToString(forged),
                "signature",
                Identity.of("another").request(),
                "CN",
                Identity.of(charger.id(), "RSA", 1024).request(),
                "2048");
        wrong.forEach((csr, word) -> {
            JsonNode answer = charger.call("SignCertificate", "{csr: %s}", Json.tree(csr));
            assertThat(answer.path("status").asString()).isEqualTo("Rejected");
            assertThat(answer.at("/statusInfo/additionalInfo").asString()).contains(word);
        });

        JsonNode csr = Json.tree(own.request());
        charger.call("SignCertificate", "{csr: %s, requestId: 7, certificateType: 'ChargingStationCertificate'}", csr);
        Literals.assertHas(
                charger.expect("CertificateSigned").payload(),
                "{requestId: 7, certificateType: 'ChargingStationCertificate'}");
        site.api().put(charger.path(""), "{securityProfile: 0}");
        Literals.assertHas(charger.call("SignCertificate", "{csr: %s}", csr), "{status: 'Rejected'}");
    }

    @Scenario
    void aCertificateIsAnnouncedBeforeItExpiresAndWhenItIsRevoked(Site site) throws Exception {
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_16);
        String path = charger.path("/certificates");
        site.api().call("POST", path, "{certificate: 'nonsense'}").refused(422, "certificate", "PEM");
        JsonNode pem = Json.tree(Identity.of("Maker").certify(Identity.of("SN-1"), 10));
        site.api().call("POST", "/trusted-roots", "{certificate: %s}", pem).refused(422, "authority");
        String id = site.api().post(path, "{certificate: %s}", pem).path("id").asString();

        charger.awaitEvent("certificate.expiring", "{id: '%s'}", id);
        site.api().delete(path + "/" + id);
        charger.awaitEvent("certificate.revoked", "{id: '%s'}", id);
        assertThat(site.api()
                        .post(path, "{certificate: %s}", pem)
                        .path("revokedAt")
                        .isNull())
                .isFalse();
    }

    @Scenario(each = "versions")
    void m03ToM05TheStationsTrustStoreIsKept(Site site, Protocol version) throws Exception {
        Charger charger = site.charger(version);
        String path = charger.path("/installed-certificates");
        Identity root = Identity.of("Root");
        JsonNode pem = Json.tree(root.certify(root, 100));
        String hash = "{hashAlgorithm: 'SHA256', issuerNameHash: 'aa', issuerKeyHash: 'bb', serialNumber: '1f'}";
        Consumer<String> list = answer -> {
            charger.answer("GetInstalledCertificateIds", answer, hash);
            if (version.is16()) {
                charger.answer("GetInstalledCertificateIds", "{status: 'NotFound'}");
            }
        };

        CompletableFuture<JsonNode> outcome = Waits.inBackground(
                () -> site.api().post(path, "{certificateType: 'CSMSRootCertificate', certificate: %s}", pem));
        charger.answer("InstallCertificate", "{status: 'Accepted'}");
        Literals.assertHas(Waits.result(outcome), "{result: {status: 'Accepted'}}");
        list.accept(
                version.is16()
                        ? "{status: 'Accepted', certificateHashData: [%s]}"
                        : "{status: 'Accepted', certificateHashDataChain: [{certificateType: 'CSMSRootCertificate',"
                                + " certificateHashData: %s}]}");
        String id = Waits.untilHas(() -> site.api().get(path), "{items: [{certificateType: 'CSMSRootCertificate'}]}")
                .at("/items/0/id")
                .asString();

        outcome = Waits.inBackground(
                () -> site.api().call("DELETE", path + "/" + id, null).ok());
        Literals.assertHas(
                charger.answer("DeleteCertificate", "{status: 'Accepted'}"), "{certificateHashData: %s}", hash);
        Waits.result(outcome);
        list.accept("{status: 'NotFound'}");
        Waits.untilHas(() -> site.api().get(path), "{items: []}");
    }
}
