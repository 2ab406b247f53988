package dev.ampwire.acceptance.signedreadings;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.billing.Samples;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.acceptance.ocpi.Emsp;
import dev.ampwire.acceptance.security.Doors;
import dev.ampwire.functions.charging.testing.SignedRecord;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.simulator.Fleet;
import dev.ampwire.simulator.plan.MeterKey;
import dev.ampwire.simulator.plan.Plan;
import dev.ampwire.simulator.plan.Security;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import tools.jackson.databind.JsonNode;

class SignedSessionsTest {
    static List<Protocol> versions() {
        return List.of(Protocol.values());
    }

    @Scenario(each = "versions")
    void aSimulatedStationsSignedChargeIsVerifiedAndBilled(Site site, Protocol version) {
        MeterKey key = MeterKey.generate();
        Charger station = site.register(Site.unique("SIM"), version);
        site.api()
                .put(
                        station.path(""),
                        "{tariffId: '%s', maxWatts: 22000, meterKeys: [{evseId: 1, publicKey: '%s'}]}",
                        Samples.tariff(site, Samples.USUAL),
                        key.publicKeyHex());
        Fleet fleet = site.own(Fleet.start(
                Plan.against(URI.create(site.deployment().stationUrl() + "/ocpp"))
                        .stations(List.of(station.id()))
                        .protocol(version)
                        .security(Security.password(Charger.PASSWORD))
                        .token(site.token())
                        .speed(6000)
                        .charges(1)
                        .chargeTime(Duration.ofMinutes(5))
                        .sign(key)
                        .build(),
                progress -> {}));
        Waits.result(fleet.finished());

        JsonNode session = station.sessions().get(0);
        assertHas(session, "{signature: 'valid', flags: []}");
        station.awaitEvent("cdr.created", "{energyWh: %s}", session.path("energyWh"));
        assertThat(site.api()
                        .call("GET", "/sessions/" + session.path("id").asString() + "/signed-readings", null)
                        .text())
                .containsIgnoringCase(key.publicKeyHex())
                .contains("Transaction.End", "OCMF|");
    }

    @Scenario
    void aPartnersRecordCarriesTheSignedData(Site root) throws Exception {
        Site site = Doors.tenant(root);
        Emsp emsp = Emsp.registered(site, "2.2.1", "ONE");
        SignedRecord record = SignedRecord.on("secp256r1", "G");
        Charger charger = charger(site, record.publicKey());
        charge(charger, emsp.push("ALWAYS"), record.text());

        untilHas(
                () -> emsp.taken("/cdrs"),
                "[{total_energy: 7.5, signed_data: {encoding_method: 'OCMF', public_key: '%s', signed_values: [{nature: 'End', plain_data: %s, signed_data: '%s'}]}}]",
                Base64.getEncoder().encodeToString(HexFormat.of().parseHex(record.publicKey())),
                Json.tree(record.text().split("\\|", -1)[1]),
                Base64.getEncoder().encodeToString(record.text().getBytes(UTF_8)));
    }

    private static Charger charger(Site site, String key) {
        Charger charger = Samples.priced(site, Protocol.OCPP_16);
        site.api().put(charger.path(""), key == null ? "{}" : "{meterKeys: [{evseId: 1, publicKey: '" + key + "'}]}");
        return charger;
    }

    private static void charge(Charger charger, String token, String record) {
        charger.call(
                "StopTransaction",
                "{transactionId: %s, meterStop: 9040, timestamp: '%s', transactionData: [{timestamp: '%2$s', sampledValue: [{format: 'SignedData', value: '%3$s'}]}]}",
                charger.start(1, token, 1500, at(0)).transactionId(),
                at(60),
                HexFormat.of().formatHex(record.getBytes(UTF_8)));
    }
}
