package dev.ampwire.acceptance.security;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Protocol;
import java.net.URI;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

class CredentialsTest {
    private static final byte[] OLD = Charger.PASSWORD.getBytes(UTF_8);

    static List<Protocol> versions() {
        return List.of(Protocol.OCPP_16, Protocol.OCPP_201);
    }

    /** A rotation that has reached the station. */
    private record Rotation(Charger charger, Charger.Received call, CompletableFuture<JsonNode> outcome) {
        static Rotation of(Site site, Charger charger) {
            CompletableFuture<JsonNode> outcome =
                    Waits.inBackground(() -> site.api().post(charger.path("/password"), "{}"));
            return new Rotation(
                    charger,
                    charger.expect(charger.protocol().is16() ? "ChangeConfiguration" : "SetVariables"),
                    outcome);
        }

        String text() {
            return call.payload()
                    .at(charger.protocol().is16() ? "/value" : "/setVariableData/0/attributeValue")
                    .asString();
        }

        byte[] password() {
            return charger.protocol().is16() ? HexFormat.of().parseHex(text()) : text().getBytes(UTF_8);
        }

        void answer(String status) {
            charger.reply(
                    call,
                    charger.protocol().is16()
                            ? "{status: '%s'}"
                            : "{setVariableResult: [{attributeStatus: '%s', component: {name: 'SecurityCtrlr'},"
                                    + " variable: {name: 'BasicAuthPassword'}}]}",
                    status);
            Literals.assertHas(Waits.result(outcome), "{state: 'completed'}");
        }
    }

    @Scenario(each = "versions")
    void a01AnAcceptedPasswordReplacesTheOldOneAndIsNowhereToBeRead(Site site, Protocol version) {
        Charger charger = site.charger(version);
        Peers.Peer listener = site.mqtt(5, "ocpp/" + charger.id() + "/#");
        Rotation rejected = Rotation.of(site, charger);
        site.api().call("POST", charger.path("/password"), "{}").refused(409, "on its way");
        rejected.answer("Rejected");
        Rotation accepted = Rotation.of(site, charger);
        accepted.answer("Accepted");

        charger.call("Heartbeat", "{}");
        assertThat(Doors.knock(site, charger, OLD)).isEqualTo(401);
        assertThat(Doors.knock(site, charger, rejected.password())).isEqualTo(401);
        assertThat(Doors.knock(site, charger, accepted.password())).isEqualTo(101);

        charger.awaitEvent("command.completed", "{id: '%s'}", accepted.call().id());
        listener.awaitMessage(".*/cmd/response/.*/" + accepted.call().id());
        assertThat(Stream.of(
                                listener.received(),
                                charger.events("command.completed"),
                                site.api().list(charger.path("/commands")),
                                site.api().list(charger.path("/frames")),
                                site.api().list("/audit?stationId=" + charger.id()))
                        .map(Object::toString))
                .noneMatch(seen -> seen.contains(accepted.text()) || seen.contains(Charger.PASSWORD));
    }

    @Scenario(each = "versions")
    void a01ALostAnswerLocksNobodyOut(Site site, Protocol version) {
        Charger charger = site.charger(version);
        List<Rotation> lost = new ArrayList<>();
        for (int round = 0; round < 2; round++) {
            lost.add(Rotation.of(site, charger));
            charger.connect();
            Literals.assertHas(Waits.result(lost.get(round).outcome()), "{state: 'unknown'}");
        }

        assertThat(Doors.knock(site, charger, lost.get(0).password())).isEqualTo(101);
        Waits.eventually().until(() -> Doors.knock(site, charger, OLD) == 401);
        assertThat(Doors.knock(site, charger, lost.get(1).password())).isEqualTo(101);
        Waits.eventually().until(() -> Doors.knock(site, charger, lost.get(0).password()) == 401);
    }

    @Scenario
    void a01APlainCommandRotatesAKeyOn16(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        String refused = "a-key-that-is-refused";
        Peers.Peer client = site.mqtt(5, "ocpp/" + charger.id() + "/cmd/response/#");
        client.ask(
                "publish",
                "ocpp/" + charger.id() + "/cmd/request/ChangeConfiguration/first",
                Literals.json("{key: 'authorizationkey', value: '%s'}", refused).toString());
        charger.expect("ChangeConfiguration");
        charger.send("[4,\"first\",\"PropertyConstraintViolation\",\"Not hex: " + refused + "\",{}]");
        client.awaitMessage(".*/cmd/response/.*/first");
        assertThat(Doors.knock(site, charger, refused.getBytes(UTF_8))).isEqualTo(401);

        String hex = "00ff00ff00ff00ff00ff00ff00ff00AB";
        charger.close();
        Waits.untilHas(() -> site.api().get(charger.path("")), "{online: false}");
        String queued =
                "{command: 'SetConfig', expiresInSeconds: 600, payload: {key: 'AuthorizationKey', value: '%s'}}";
        String id = site.api()
                .post(charger.path("/commands"), queued, hex)
                .path("id")
                .asString();
        site.api().call("POST", charger.path("/commands"), queued, refused).refused(409, "on its way");
        charger.connect().boot();
        charger.answer("ChangeConfiguration", "{status: 'RebootRequired'}");
        charger.awaitEvent("command.completed", "{id: '%s'}", id);

        assertThat(Doors.knock(site, charger, OLD)).isEqualTo(101);
        assertThat(Doors.knock(site, charger, hex.getBytes(UTF_8))).isEqualTo(101);
        Waits.eventually().until(() -> Doors.knock(site, charger, OLD) == 401);
        assertThat(Doors.knock(site, charger, HexFormat.of().parseHex(hex))).isEqualTo(101);
        assertThat(Stream.of(
                                client.received(),
                                charger.events("command.completed"),
                                site.api().list(charger.path("/commands")),
                                site.api().list(charger.path("/frames")),
                                site.api().list(charger.path("/variables")),
                                site.api().list("/audit?stationId=" + charger.id()))
                        .map(Object::toString))
                .noneMatch(seen -> seen.contains(hex) || seen.contains(refused));
    }

    @Scenario
    void a05PlainCommandsRaiseTheProfileAndSetThePasswordOn2x(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        String slot = "{configurationSlot: 2, connectionData: {ocppVersion: 'OCPP20', ocppTransport: 'JSON',"
                + " ocppCsmsUrl: 'ws://csms.example', messageTimeout: 30, ocppInterface: 'Wired0', securityProfile: %s}}";
        site.api()
                .call("POST", charger.path("/commands"), "{command: 'SetNetworkProfile', payload: " + slot + "}", 0)
                .refused(409, "no command lowers");
        site.api().put(charger.path(""), "{securityProfile: 0}");
        CompletableFuture<JsonNode> raised = charger.command("SetNetworkProfile", slot, 1);
        charger.answer("SetNetworkProfile", "{status: 'Accepted'}");
        Literals.assertHas(Waits.result(raised), "{state: 'completed'}");

        String limit =
                "component: {name: 'DeviceDataCtrlr'}, variable: {name: 'ItemsPerMessage', instance: 'SetVariables'}";
        CompletableFuture<JsonNode> read =
                charger.command("GetVariables", "{getVariableData: [{%s}]}".formatted(limit));
        charger.answer(
                "GetVariables", "{getVariableResult: [{%s, attributeStatus: 'Accepted', attributeValue: '1'}]}", limit);
        Waits.result(read);
        String other = "component: {name: 'TxCtrlr'}, variable: {name: 'A'}";
        String password = "component: {name: 'securityctrlr'}, variable: {name: 'basicauthpassword'}";
        CompletableFuture<JsonNode> split = charger.command(
                "SetVariables",
                "{setVariableData: [{%s, attributeValue: '1'}, {%s, attributeValue: 'the-second-password'}]}",
                other,
                password);
        charger.answer("SetVariables", "{setVariableResult: [{%s, attributeStatus: 'Rejected'}]}", other);
        charger.answer("SetVariables", "{setVariableResult: [{%s, attributeStatus: 'Accepted'}]}", password);
        Literals.assertHas(Waits.result(split), "{state: 'completed'}");

        assertThat(Doors.knock(site, charger, "the-second-password".getBytes(UTF_8)))
                .isEqualTo(101);
        Waits.untilHas(() -> site.api().get(charger.path("")), "{securityProfile: 1}");
        assertThat(Doors.knock(site, charger, OLD)).isEqualTo(401);
    }

    @Scenario
    void a05AStationOn16MovesUpAtItsFirstLoginOnTheNewProfile(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        site.api().put(charger.path(""), "{securityProfile: 0}");
        site.api().post(charger.path("/profile-upgrade"), "{securityProfile: 1}");
        Literals.assertHas(
                charger.answer("ChangeConfiguration", "{status: 'Rejected'}"), "{key: 'SecurityProfile', value: '1'}");
        Waits.untilHas(
                () -> site.api().get(charger.path("/profile-upgrade")),
                "{state: 'failed', error: 'ChangeConfiguration ended as Rejected'}");
        assertThat(Doors.knock(site, charger, new byte[1])).isEqualTo(101);

        charger.connect();
        Waits.untilHas(() -> site.api().get(charger.path("")), "{securityProfile: 1}");
        assertThat(Doors.knock(site, charger, new byte[1])).isEqualTo(401);
    }

    static List<String> revocations() {
        return List.of("DELETE ", "DELETE /password", "PUT ");
    }

    @Scenario(each = "revocations")
    void deletingAStationOrItsPasswordClosesItsSocket(Site site, String request) {
        Charger charger = site.charger(Protocol.OCPP_201);
        site.api().put(charger.path(""), "{name: 'Yard', password: '%s'}", Charger.PASSWORD);
        charger.awaitEvent("station.updated", "{name: 'Yard'}");
        charger.call("Heartbeat", "{}");

        String[] parts = request.split(" ", -1);
        site.api()
                .call(parts[0], charger.path(parts[1]), parts[0].equals("PUT") ? "{password: 'another'}" : null)
                .ok();

        assertThat(Waits.result(charger.wire().closed())).isEqualTo(1008);
        assertThat(Doors.knock(site, charger, OLD)).isIn(401, 404);
    }

    @Scenario
    void aTicketLogsABrowserInAsATestStation(Site root) {
        Site site = Doors.tenant(root);
        Charger charger = site.register("Bay 1", Protocol.OCPP_21);
        site.api().call("POST", charger.path("/tickets"), null).refused(409, "test station");
        site.api().put(charger.path(""), "{test: true}");
        URI url = URI.create(
                site.api().post(charger.path("/tickets"), null).path("url").asString());

        charger.connect(
                Protocol.OCPP_21,
                url.getRawPath() + "?" + url.getRawQuery(),
                Map.of("Sec-WebSocket-Protocol", "ocpp2.1"));

        Literals.assertHas(charger.boot(), "{status: 'Accepted'}");
    }
}
