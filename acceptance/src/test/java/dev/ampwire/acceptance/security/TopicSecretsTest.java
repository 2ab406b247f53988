package dev.ampwire.acceptance.security;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.acceptance.rig.Rig;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.util.concurrent.Future;
import tools.jackson.databind.JsonNode;

/** What a read-only key sees of secrets, on all of a station's topics. */
class TopicSecretsTest {
    private static final String SECRET = "00112233445566778899aabbccddeeff";
    private static final String SETTINGS =
            "{configurationKey: [{key: 'AuthorizationKey', readonly: false, value: '%s'},"
                    + " {key: 'HeartbeatInterval', readonly: false, value: '300'}]}";

    @Scenario(journey = true)
    void aKeyInAnAnswerIsMaskedAndTheRestIsNot(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        Peers.Peer watcher = watcher(site, charger);

        Future<JsonNode> command = charger.command("GetConfiguration", "{}");
        charger.answer("GetConfiguration", SETTINGS, SECRET);

        assertHas(payload(watcher, ".*/up/response/GetConfiguration/.*"), SETTINGS, "********");
        assertHas(Waits.result(command).path("result"), SETTINGS, "********");
    }

    @Scenario
    void anAnswerThatComesTooLateIsMaskedOnTheTopicAndInTheFrameLog(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        Peers.Peer watcher = watcher(site, charger);

        charger.reply(new Charger.Received("forgotten", "GetConfiguration", Json.object()), SETTINGS, SECRET);

        assertThat(payload(watcher, ".*/up/presence/unmatched/.*").toString()).doesNotContain(SECRET);
        Waits.eventually()
                .untilAsserted(
                        () -> assertThat(site.api().get(charger.path("/frames")).toString())
                                .contains("forgotten")
                                .doesNotContain(SECRET));
    }

    @Scenario
    void aPasswordInAReportIsMasked(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        Peers.Peer watcher = watcher(site, charger);
        String report = "{requestId: 1, seqNo: 0, generatedAt: '2025-03-10T10:00:00Z', reportData: [{component: {name:"
                + " 'SecurityCtrlr'}, variable: {name: 'BasicAuthPassword'}, variableAttribute: [{value: '%s'}]}]}";

        charger.call("NotifyReport", report, SECRET);

        assertHas(payload(watcher, ".*/up/request/NotifyReport/.*"), report, "********");
    }

    @Scenario(journey = true)
    void aPublishedPasswordReachesOnlyTheStationEvenIfThatQuotesIt(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        Peers.Peer watcher = watcher(site, charger);

        publish(site, charger, "cmd/request/SetConfig/key-1");
        Charger.Received call = charger.expect("ChangeConfiguration");
        charger.send("[4,\"key-1\",\"NotSupported\",\"Cannot take " + SECRET + "\",{}]");

        assertHas(call.payload(), "{value: '%s'}", SECRET);
        watcher.awaitMessage(".*/up/error/.*");
        watcher.awaitMessage(".*/cmd/response/.*");
        assertThat(watcher.received().toString()).doesNotContain(SECRET);
    }

    @Scenario
    void aRawCommandReachesTheStationAsItIsAndIsMaskedForOthersOnServe(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        Peers.Peer watcher = watcher(site, charger);

        publish(site, charger, "dn/request/ChangeConfiguration/key-2");

        assertHas(charger.answer("ChangeConfiguration", "{status: 'Rejected'}"), "{value: '%s'}", SECRET);
        assertHas(
                payload(watcher, ".*/dn/request/.*"),
                "{key: 'AuthorizationKey', value: '%s'}",
                site.deployment() instanceof Rig ? SECRET : "********");
    }

    private static Peers.Peer watcher(Site site, Charger charger) {
        return Doors.as(site, "read-only").mqtt(5, "ocpp/" + charger.id() + "/#");
    }

    private static void publish(Site site, Charger charger, String levels) {
        String payload = "{\"key\":\"AuthorizationKey\",\"value\":\"" + SECRET + "\"}";
        site.mqtt(4).ask("publish", "ocpp/" + charger.id() + "/" + levels, payload);
    }

    private static JsonNode payload(Peers.Peer watcher, String topic) {
        return Json.parse(watcher.awaitMessage(topic).path("payload").asString());
    }
}
