package dev.ampwire.acceptance.plugandcharge;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import tools.jackson.databind.JsonNode;

class ProviderTest {
    static final String PROVIDER = "/plug-and-charge/provider";
    private static final String CONTRACTS = "/v1/ccp/signedContractData";

    static Peer.Reply offering(String... emaids) {
        return Peer.Reply.json(
                "{CCPResponse: {emaidContent: %s}}",
                Arrays.stream(emaids)
                        .map(emaid -> Literals.json(
                                "{messageDef: {emaid: '%s', certificateInstallationRes: '%s'}}", emaid, exi(emaid)))
                        .toList());
    }

    static JsonNode ask(Charger charger, String more) {
        return charger.call(
                "Get15118EVCertificate",
                "{iso15118SchemaVersion: 'urn:iso:15118:2:2013:MsgDef', action: 'Install', exiRequest: 'gJgC' %s}",
                more);
    }

    private static String exi(String emaid) {
        return Base64.getEncoder().encodeToString(emaid.getBytes(UTF_8));
    }

    @Scenario
    void eachFailureIsToldToTheStation(Site admin) {
        Site site = Pool.tenant(admin);
        Charger charger = site.charger(Protocol.OCPP_201);
        assertHas(ask(charger, ""), "{status: 'Failed', exiResponse: '', statusInfo: {reasonCode: 'NotEnabled'}}");

        Peer provider = site.own(new Peer());
        Map.of(
                        "answered 500", Peer.Reply.status(500),
                        "JSON", new Peer.Reply(200, "<html>".getBytes(UTF_8)),
                        "no contract", offering(),
                        "5600 characters", offering("X".repeat(5000)))
                .forEach((reason, reply) -> {
                    String path = Site.unique("/");
                    provider.serve(path + CONTRACTS, asked -> reply);
                    site.api().put(PROVIDER, "{url: '%s/', secret: 'token'}", provider.url() + path);
                    JsonNode answer = ask(charger, "");
                    assertHas(answer, "{status: 'Failed', exiResponse: ''}");
                    assertThat(answer.at("/statusInfo/additionalInfo").asString())
                            .contains(reason);
                });

        site.api()
                .call("PUT", PROVIDER, "{url: '%s', secret: 's', clientId: 'c'}", provider.url())
                .refused(422, "tokenUrl");
        site.api().delete(PROVIDER);
        assertHas(ask(charger, ""), "{statusInfo: {reasonCode: 'NotEnabled'}}");
    }

    @Scenario
    void itLogsInAgainWhenItsTokenIsRefused(Site admin) {
        Site site = Pool.tenant(admin);
        Peer provider = site.own(new Peer());
        AtomicReference<String> valid = new AtomicReference<>("first");
        Queue<JsonNode> logins = new ConcurrentLinkedQueue<>();
        Queue<JsonNode> requests = new ConcurrentLinkedQueue<>();
        String tokenUrl = provider.serve("/oauth/token", asked -> {
            logins.add(Json.parse(asked.body()));
            return Peer.Reply.json("{access_token: '%s'}", valid.get());
        });
        provider.serve(CONTRACTS, asked -> {
            requests.add(Json.parse(asked.body()));
            return asked.authorization().equals("Bearer " + valid.get())
                    ? offering(Pool.EMAID)
                    : Peer.Reply.status(401);
        });
        site.api()
                .put(
                        PROVIDER,
                        "{url: '%s', tokenUrl: '%s', clientId: 'cpo', secret: 'hush-hush'}",
                        provider.url(),
                        tokenUrl);
        Charger charger = site.charger(Protocol.OCPP_201);

        assertHas(ask(charger, ""), "{status: 'Accepted', exiResponse: '%s'}", exi(Pool.EMAID));
        assertHas(
                requests.peek(),
                "{certificateInstallationReq: 'gJgC', xsdMsgDefNamespace: 'urn:iso:15118:2:2013:MsgDef'}");
        assertHas(
                logins.peek(),
                "{grant_type: 'client_credentials', client_id: 'cpo', client_secret: 'hush-hush', audience: '%s'}",
                provider.url());
        valid.set("second");
        assertHas(ask(charger, ""), "{status: 'Accepted'}");
        assertThat(site.api().get(PROVIDER).toString() + site.api().get("/audit"))
                .doesNotContain("hush-hush", "second");
    }

    @Scenario
    void severalContractsAreHandedOutInTheVehiclesOrder(Site admin) {
        Site site = Pool.tenant(admin);
        Peer provider = site.own(new Peer());
        provider.serve(CONTRACTS, asked -> offering("DE8AAC00000001", "DE8AAC00000002", "DE8AAC00000003"));
        site.api().put(PROVIDER, "{url: '%s', secret: 'token'}", provider.url());
        Charger charger = site.charger(Protocol.OCPP_21);
        String wishes = ", maximumContractCertificateChains: 2, prioritizedEMAIDs: ['DE-8AA-C00000003']";

        for (int round = 0; round < 2; round++) {
            assertHas(ask(charger, wishes), "{exiResponse: '%s', remainingContracts: 1}", exi("DE8AAC00000003"));
            assertHas(ask(charger, wishes), "{exiResponse: '%s', remainingContracts: 0}", exi("DE8AAC00000001"));
        }
    }
}
