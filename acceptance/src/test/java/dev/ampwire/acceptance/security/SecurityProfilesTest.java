package dev.ampwire.acceptance.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Each profile through npm's ocpp-rpc, with TLS ending in the bridge. */
@Order(2)
class SecurityProfilesTest {
    private static ServeProcess serve;
    private static String serverRoot;
    private Site root;
    private Site site;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        Identity authority = Identity.of("Server root");
        serverRoot = authority.certify(authority, 100);
        List<String> flags = new ArrayList<>(List.of("--tls-port=0", "--mtls-proxy-port=0"));
        flags.addAll(ServeProcess.FOR_RSA);
        for (Identity server : List.of(Identity.of("localhost"), Identity.of("localhost", "RSA", 2048))) {
            flags.add("--tls-cert="
                    + Files.writeString(folder.resolve("cert" + flags.size()), authority.certify(server, 100)));
            flags.add("--tls-key=" + Files.writeString(folder.resolve("key" + flags.size()), server.key()));
        }
        serve = new ServeProcess(flags.toArray(String[]::new));
    }

    @AfterAll
    static void stop() {
        serve.close();
    }

    @BeforeEach
    void makeTenant() {
        root = new Site(serve);
        site = Doors.tenant(root);
    }

    @AfterEach
    void closeClients() throws Exception {
        root.close();
    }

    private static String printed(String label) {
        return Pattern.compile(label + " +(\\S+?)(/ocpp.*)?\n")
                .matcher(serve.log())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static String tls() {
        return printed("Over TLS");
    }

    private Peers.Peer connect(String url, Site tenant, String id, Map<String, Object> options) {
        Map<String, Object> all = new HashMap<>(Map.of(
                "endpoint",
                url + "/t/" + tenant.tenant() + "/ocpp",
                "identity",
                id,
                "protocols",
                List.of("ocpp2.0.1"),
                "wsOpts",
                Map.of("ca", serverRoot)));
        all.putAll(options);
        Peers.Peer peer = root.own(new Peers.Peer(Peers.ask("station", all)));
        assertThat(peer.call("Heartbeat", "{}").has("currentTime")).isTrue();
        return peer;
    }

    private static Map<String, Object> presenting(Identity holder, String certificate) throws IOException {
        return Map.of("wsOpts", Map.of("ca", serverRoot, "key", holder.key(), "cert", certificate));
    }

    private void assertRefused(String url, Site tenant, String id, Map<String, Object> options, String cause) {
        assertThatThrownBy(() -> connect(url, tenant, id, options)).hasMessageContaining("401");
        Waits.eventually()
                .untilAsserted(() -> assertThat(
                                Literals.texts(tenant.api().list("/security-events?stationId=" + id), "/cause"))
                        .contains(cause));
    }

    @Test
    void profiles0To2() {
        Map<String, Object> password = Map.of("password", Charger.PASSWORD);
        for (int profile = 0; profile <= 2; profile++) {
            site.api().put("/stations/P" + profile, "{securityProfile: %s, password: '%s'}", profile, Charger.PASSWORD);
        }
        connect(serve.stationUrl(), site, "P0", Map.of());
        connect(serve.stationUrl(), site, "P1", password);
        connect(tls(), site, "P2", password);

        assertRefused(serve.stationUrl(), site, "P1", Map.of(), "no-credentials");
        assertRefused(tls(), site, "P2", Map.of("password", "another"), "wrong-password");
        Map<String, Object> spoofed =
                Map.of("password", Charger.PASSWORD, "headers", Map.of("X-Forwarded-Proto", "https"));
        assertRefused(serve.stationUrl(), site, "P2", spoofed, "tls-required");
    }

    @Test
    void profile3TakesOnlyThisStationsValidCertificate() throws Exception {
        Site other = Doors.tenant(root);
        Identity own = Identity.of("CP1", "RSA", 2048);
        String certificate = Doors.signed(site.register("CP1", Protocol.OCPP_16).connect(), own);
        String ofOtherTenant =
                Doors.signed(other.register("CP1", Protocol.OCPP_21).connect(), own);
        Charger impostor = site.register("CP2", Protocol.OCPP_16).connect();
        impostor.call(
                "BootNotification", "{chargePointVendor: 'V', chargePointModel: 'M', chargePointSerialNumber: 'CP1'}");
        String ofOtherStation = Doors.signed(impostor, own);
        Identity maker = Identity.of("Maker");
        site.api()
                .post(
                        "/trusted-roots",
                        "{certificate: %s, organization: 'Volt'}",
                        Json.tree(maker.certify(maker, 100)));
        site.api().put("/stations/CP1", "{securityProfile: 3}");

        assertRefused(tls(), site, "CP1", presenting(own, ofOtherStation), "certificate-mismatch");
        assertRefused(tls(), site, "CP1", presenting(own, ofOtherTenant), "certificate-untrusted");
        assertRefused(tls(), site, "CP1", presenting(own, own.certify(own, 100)), "certificate-untrusted");
        assertRefused(tls(), site, "CP1", presenting(own, maker.certify(own, -1)), "certificate-expired");
        assertRefused(tls(), site, "CP1", Map.of("password", Charger.PASSWORD), "no-certificate");
        Map<String, Object> forwarded = Map.of(
                "headers",
                Map.of(
                        "X-Forwarded-Proto",
                        "https",
                        "X-Amzn-Mtls-Clientcert",
                        Api.escape(certificate).replace("%2B", "+")));
        assertRefused(tls(), site, "CP1", forwarded, "no-certificate");
        assertRefused(serve.stationUrl(), site, "CP1", forwarded, "tls-required");

        connect("ws://" + printed("mTLS proxy"), site, "CP1", forwarded);
        connect(tls(), site, "CP1", presenting(own, maker.certify(own, 100)));
        connect(tls(), site, "CP1", presenting(own, certificate));
        List<JsonNode> onRecord = site.api().list("/stations/CP1/certificates");
        assertThat(Literals.texts(onRecord, "/issued")).containsExactlyInAnyOrder("true", "false");

        onRecord.forEach(known -> site.api()
                .delete("/stations/CP1/certificates/" + known.path("id").asString()));
        Waits.untilHas(
                () -> site.api().get("/stations/CP1"),
                "{online: false, disconnectReason: 'The credentials were revoked'}");
        assertRefused(tls(), site, "CP1", presenting(own, certificate), "certificate-revoked");
    }

    @Test
    void a05UpgradeKeepsTheOldProfileUntilTheNewOneIsUsed() throws Exception {
        Charger charger = site.register("CP1", Protocol.OCPP_201).connect();
        String upgrade = charger.path("/profile-upgrade");
        site.api().call("POST", upgrade, "{securityProfile: 3}").refused(409, "no certificate");
        Identity own = Identity.of("CP1");
        String certificate = Doors.signed(charger, own);
        site.api().call("POST", upgrade, "{securityProfile: 3}").refused(422, "wss://");
        site.api().post(upgrade, "{securityProfile: 3, url: '%s/ocpp'}", tls());

        String variable = "attributeStatus: 'Accepted', component: {name: 'OCPPCommCtrlr'}, variable: {name: 'N'}";
        charger.answer("GetVariables", "{getVariableResult: [{%s, attributeValue: '1'}]}", variable);
        charger.expect("SetNetworkProfile");
        charger.connect();
        Literals.assertHas(
                charger.answer("SetNetworkProfile", "{status: 'Accepted'}"),
                "{configurationSlot: 2, connectionData: {securityProfile: 3, ocppCsmsUrl: '%s/ocpp'}}",
                tls());
        Literals.assertHas(
                charger.answer("SetVariables", "{setVariableResult: [{%s}]}", variable),
                "{setVariableData: [{attributeValue: '2,1'}]}");
        charger.expect("Reset");
        charger.connect();
        Waits.untilHas(() -> site.api().get(upgrade), "{state: 'waiting'}");

        connect(tls(), site, "CP1", presenting(own, certificate));
        Waits.untilHas(() -> site.api().get(upgrade), "{state: 'completed'}");
        assertRefused(tls(), site, "CP1", Map.of("password", Charger.PASSWORD), "no-certificate");
        site.api()
                .call("POST", upgrade, "{securityProfile: 2, url: 'wss://csms.example'}")
                .refused(409, "higher");
    }
}
