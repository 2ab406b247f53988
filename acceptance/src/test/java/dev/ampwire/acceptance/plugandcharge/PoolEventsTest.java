package dev.ampwire.acceptance.plugandcharge;

import static dev.ampwire.acceptance.plugandcharge.Parties.MO;
import static dev.ampwire.acceptance.plugandcharge.Parties.OEM;
import static dev.ampwire.acceptance.plugandcharge.Parties.OTHER_MO;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Protocol;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Each event of the catalogue, from its cause to the parties that it concerns and to no other. */
class PoolEventsTest {
    private static final String NAMESPACE_20 = "urn:iso:15118:20:2022:MsgDef";

    private record Stage(Pool pool, Parties parties, Credential provisioning) {
        static Stage of(Site admin, int bits) {
            Pool pool = Pool.in(Pool.tenant(admin), bits);
            Credential provisioning = pool.vehicle();
            return new Stage(pool, new Parties(pool.site()), provisioning);
        }

        Credential contract(String emaid, String operator) {
            Credential contract = pool.contract(emaid);
            parties.hear(OEM, "oem.contract.created");
            parties.hear(operator, "mo.contract.created.sent.to.oem");
            return contract;
        }

        void losesContract(String operator, String... causes) {
            parties.hear(
                    operator,
                    Stream.concat(Stream.of(causes), Stream.of("mo.contract.deleted.sent.to.oem"))
                            .toArray(String[]::new));
        }
    }

    @Scenario
    void everyPartyHearsOfARootThatIsAddedRevokedOrExpires(Site admin) {
        Site site = Pool.tenant(admin);
        Parties parties = new Parties(site);
        Credential newer = Credential.root("Newer", 521);
        String id = Pool.add(site, "MO", newer);
        assertHas(
                parties.allHear("root.cert.added"),
                """
{xsdMsgDefNamespace: '%s', payload: {rootCertificateId: '%s', distinguishedName: 'CN=Newer', commonName: 'Newer',
 rootType: 'MO', rootSerialNumber: '%s', signatureAlgorithm: 'secp521r1', fingerprintSHA256: '%s'}}""",
                NAMESPACE_20,
                id,
                newer.certificate().getSerialNumber(),
                sha256(newer));

        Pool.add(site, "MO", newer);
        site.api().post(Pool.ROOTS + "/" + id + "/revoke", "{}");
        assertHas(parties.allHear("root.cert.revoked"), "{payload: {rootCertificateId: '%s'}}", id);
        site.api()
                .call("POST", Pool.ROOTS, "{type: 'MO', certificate: '%s'}", newer.pem())
                .refused(409, "revoked");

        Instant expiry = Instant.now().plusSeconds(8).truncatedTo(ChronoUnit.SECONDS);
        String brief = Pool.add(site, "V2G", Credential.root("Brief", 256, expiry));
        Parties.ALL.forEach(party -> parties.hear(party, "root.cert.expired", "root.cert.added"));
        JsonNode expired = parties.receiver(MO).awaitEvent("root.cert.expired");
        assertThat(expired.path("payload"))
                .isEqualTo(Literals.json(
                        "{rootCertificateId: '%s', distinguishedName: 'CN=Brief', commonName: 'Brief'}", brief));
        assertThat(expired.has("xsdMsgDefNamespace")).isFalse();
        assertThat(Instant.parse(expired.path("timestamp").asString())).isAfter(expiry.minusSeconds(3));
        assertHas(site.api().get(Pool.ROOTS + "/" + brief), "{status: 'expired'}");
        parties.heardNothingElse();
    }

    @Scenario
    void aContractIsCreatedRenewedPulledAndDeleted(Site admin) {
        Stage stage = Stage.of(admin, 256);
        Pool pool = stage.pool();
        Parties parties = stage.parties();
        Credential first = stage.contract(Pool.EMAID, MO);
        JsonNode created = parties.receiver(OEM).awaitEvent("oem.contract.created");
        assertThat(created.path("payload"))
                .isEqualTo(Literals.json(
                        "{emaid: '%s', pcid: '%s', contractCert: '%s'}", Pool.EMAID, Pool.PCID, first.base64()));
        assertThat(created.has("xsdMsgDefNamespace")).isFalse();

        pool.put(Pool.VEHICLE + "/contracts/de-8aa-c12345678", first);
        Credential second = pool.contract(Pool.EMAID);
        assertHas(parties.hear(OEM, "oem.contract.updated"), "{payload: {contractCert: '%s'}}", second.base64());
        parties.hear(MO, "mo.contract.updated.sent.to.oem");

        assertThat(pool.api()
                        .post(Pool.CONTRACT + "/pull", "{}")
                        .path("deliveredAt")
                        .isString())
                .isTrue();
        parties.hear(MO, "mo.contract.delivered.to.oem");

        pool.api().delete(Pool.CONTRACT);
        parties.hear(OEM, "oem.contract.deleted");
        stage.losesContract(MO);
        parties.heardNothingElse();
    }

    @Scenario
    void aFactoryResetDeletesTheContractsOfEveryOperator(Site admin) {
        Stage stage = Stage.of(admin, 521);
        stage.contract(Pool.EMAID, MO);
        stage.contract("NLABCC00000001", OTHER_MO);

        assertHas(
                stage.pool().api().post(Pool.VEHICLE + "/factory-reset", "{}"),
                "{standard: 'ISO15118-20', contracts: []}");
        stage.parties().hear(OEM, "oem.contract.deleted", "oem.contract.deleted");
        stage.losesContract(MO, "mo.prov.cert.factory.reset");
        stage.losesContract(OTHER_MO, "mo.prov.cert.factory.reset");
        assertThat(stage.parties().receiver(MO).events())
                .allSatisfy(event -> assertHas(
                        event,
                        """
{xsdMsgDefNamespace: '%s', payload: {emaid: '%s', pcid: '%s', signatureAlgorithm: 'secp521r1',
 cpsSignerRootCommonName: 'V2G Root CA', cpsSignerRootFingerprint: '%s'}}""",
                        NAMESPACE_20,
                        Pool.EMAID,
                        Pool.PCID,
                        sha256(stage.pool().root())));
        stage.parties().heardNothingElse();
    }

    @Scenario
    void contractsOutliveARenewedCertificateButNotANewKeyOrADeletion(Site admin) {
        Stage stage = Stage.of(admin, 256);
        Pool pool = stage.pool();
        stage.contract(Pool.EMAID, MO);
        pool.put(Pool.VEHICLE, pool.sub().leaf(Pool.PCID, stage.provisioning().keys(), Credential.inDays(250)));
        assertHas(
                pool.api().get("/plug-and-charge/vehicles?emaid=DE-8AA-C12345678-9"),
                "{items: [{contracts: [{emaid: '%s'}]}]}",
                Pool.EMAID);

        pool.vehicle();
        stage.parties().hear(OEM, "oem.contract.deleted");
        stage.losesContract(MO, "mo.prov.cert.updated", "mo.prov.cert.updated.factory.reset");

        stage.contract(Pool.EMAID, MO);
        pool.api().delete(Pool.VEHICLE);
        stage.parties().hear(OEM, "oem.contract.deleted");
        stage.losesContract(MO, "mo.prov.cert.deleted");
        stage.parties().heardNothingElse();
    }

    @Scenario
    void theOperatorHearsOnceOfRetriesAndOfARefusal(Site admin) {
        Stage stage = Stage.of(admin, 256);
        Parties parties = stage.parties();
        parties.receiver(OEM).answering(request -> 503);
        stage.pool().contract(Pool.EMAID);
        parties.receiver(OEM).awaitRequests(3);
        parties.hear(MO, "mo.contract.queued.to.oem");
        parties.receiver(OEM).answering(request -> 200);
        parties.hear(OEM, "oem.contract.created");
        parties.hear(MO, "mo.contract.created.sent.to.oem");

        parties.receiver(OEM).answering(request -> 409);
        stage.pool().api().delete(Pool.CONTRACT);
        assertHas(parties.hear(MO, "mo.contract.rejected.by.oem"), "{payload: {emaid: '%s'}}", Pool.EMAID);
        parties.heardNothingElse();
    }

    @Scenario
    void aContractThatAStationInstallsIsDelivered(Site admin) {
        Stage stage = Stage.of(admin, 256);
        Site site = stage.pool().site();
        stage.contract(Pool.EMAID, MO);
        Peer provider = site.own(new Peer());
        provider.serve("/v1/ccp/signedContractData", asked -> ProviderTest.offering("DE-8AA-C12345678-9"));
        site.api().put(ProviderTest.PROVIDER, "{url: '%s', secret: 'token'}", provider.url());

        assertHas(ProviderTest.ask(site.charger(Protocol.OCPP_201), ""), "{status: 'Accepted'}");
        stage.parties().hear(MO, "mo.contract.delivered.to.oem");
        stage.parties().heardNothingElse();
    }

    private static String sha256(Credential credential) {
        return HexFormat.of()
                .formatHex(Credential.unchecked(() -> MessageDigest.getInstance("SHA-256")
                        .digest(credential.certificate().getEncoded())));
    }
}
