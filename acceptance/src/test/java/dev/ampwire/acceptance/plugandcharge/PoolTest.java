package dev.ampwire.acceptance.plugandcharge;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.stream.IntStream;

class PoolTest {
    @Scenario
    void whatDoesNotBelongInThePoolIsRefusedWithItsCause(Site admin) {
        Pool pool = Pool.in(Pool.tenant(admin), 256);
        Api api = pool.api();
        Credential sub = pool.sub();
        Credential foreign = Credential.root("Foreign", 256);
        String root = "{type: 'MO', certificate: '%s'}";
        String chain = "{certificate: '%s'}";

        api.call("POST", Pool.ROOTS, root, "text").refused(422, "certificate", "PEM");
        api.call("POST", Pool.ROOTS, root, sub.pem()).refused(422, "self-signed");
        api.call(
                        "POST",
                        Pool.ROOTS,
                        root,
                        Credential.root("Old", 256, Credential.inDays(-1)).pem())
                .refused(422, "expired");
        api.call("POST", Pool.ROOTS, root, pool.root().pem()).refused(409, "V2G");
        api.call("POST", Pool.ROOTS, "{type: 'MO', certificate: '%s', subCertificates: '%s'}", foreign.pem(), sub.pem())
                .refused(422, "subCertificates");
        api.call("PUT", Pool.CONTRACT, chain, sub.leaf(Pool.EMAID).chain()).refused(404, "vehicle");
        api.call(
                        "PUT",
                        "/plug-and-charge/vehicles/short",
                        chain,
                        sub.leaf("short").chain())
                .refused(422, "pcid");
        api.call("PUT", Pool.VEHICLE, chain, sub.leaf("Another").chain()).refused(422, "CN");
        api.call("PUT", Pool.VEHICLE, chain, foreign.leaf(Pool.PCID).chain()).refused(422, "OEM or V2G root");

        pool.vehicle();
        api.call(
                        "PUT",
                        Pool.VEHICLE + "/contracts/TAG1",
                        chain,
                        sub.leaf("TAG1").chain())
                .refused(422, "emaid");
        api.call("PUT", Pool.CONTRACT, chain, sub.leaf("DE8AAC99999999").chain())
                .refused(422, "CN");
        api.call("PUT", Pool.CONTRACT, chain, sub.leaf(Pool.EMAID).pem()).refused(422, "MO or V2G root");
        api.call("DELETE", Pool.CONTRACT, null).refused(404, "contract");
        IntStream.range(0, 10).forEach(i -> pool.contract("DE8AAC0000000" + i));
        api.call("PUT", Pool.CONTRACT, chain, sub.leaf(Pool.EMAID).chain()).refused(409, "at most 10");
        api.call(
                        "POST",
                        "/webhooks",
                        "{url: '%s', role: 'OEM', partyId: 'Quillvolt'}",
                        admin.receiver().url())
                .refused(422, "partyId");

        Api stranger = Pool.tenant(admin).api();
        assertThat(stranger.list(Pool.ROOTS)).isEmpty();
        assertThat(stranger.list("/plug-and-charge/vehicles?emaid=DE8AAC00000001"))
                .isEmpty();
        stranger.call("GET", Pool.VEHICLE, null).refused(404);
        Waits.untilHas(
                () -> api.get("/plug-and-charge/vehicles"), "{items: [{pcid: '%s', partyId: 'WQV'}]}", Pool.PCID);
    }

    @Scenario
    void aRootReachesEveryStationThatCanHoldIt(Site admin) {
        Pool pool = Pool.in(Pool.tenant(admin), 256);
        Site site = pool.site();
        IntStream.range(0, 50).forEach(i -> site.register("A" + i, Protocol.OCPP_201));
        Charger old = site.register("X", Protocol.OCPP_16).connect();
        Charger online = site.register("Y", Protocol.OCPP_201).connect();
        Charger away = site.register("Z", Protocol.OCPP_21).connect();
        for (Charger charger : List.of(old, online, away)) {
            charger.boot();
            Waits.untilHas(() -> site.api().get(charger.path("")), "{online: true}");
        }
        away.close();
        Waits.untilHas(() -> site.api().get(away.path("")), "{online: false}");
        String installation = Pool.ROOTS + "/" + pool.rootId() + "/installation";

        site.api().call("POST", installation, "{stationIds: ['nobody']}").refused(404, "nobody");
        site.api().post(installation, "{}");
        assertHas(
                online.answer("InstallCertificate", "{status: 'Accepted'}"),
                "{certificateType: 'V2GRootCertificate', certificate: '%s'}",
                pool.root().pem());
        online.answer("GetInstalledCertificateIds", "{status: 'NotFound'}");
        Waits.untilHas(() -> site.api().get(installation), "{submitted: true}");
        away.connect().boot();
        away.answer("InstallCertificate", "{status: 'Rejected'}");

        Waits.untilHas(
                () -> Json.tree(site.api().list(installation + "/stations").subList(49, 53)), """
[{skipped: 'The station has never connected'}, {stationId: 'X', skipped: 'ocpp1.6 has no V2GRootCertificate'},
 {stationId: 'Y', command: {result: {status: 'Accepted'}}}, {stationId: 'Z', command: {result: {status: 'Rejected'}}}]""");
        assertThat(old.hasCommands()).isFalse();
        site.api().post(Pool.ROOTS + "/" + pool.rootId() + "/revoke", "{}");
        site.api().call("POST", installation, "{}").refused(409, "revoked");
    }
}
