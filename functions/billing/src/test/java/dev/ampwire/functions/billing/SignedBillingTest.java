package dev.ampwire.functions.billing;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Eventually.eventually;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.charging.testing.SampleOffers;
import dev.ampwire.functions.charging.testing.SignedRecord;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** What a meter's signature decides about a bill. */
class SignedBillingTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToBilling.catalogue());

    @Test
    void theSignatureDecidesWhetherTheSignedEnergyIsBilled() throws Exception {
        SignedRecord good = SignedRecord.on("brainpoolP256r1", "G");
        SignedRecord faulty = SignedRecord.on("secp256r1", "E");

        assertHas(
                bill(good.text(), good.publicKey()),
                "{state: 'billed', session: {signature: 'valid', energyWh: 7500}}");
        assertHas(bill(good.text(), null), "{state: 'billed', session: {signature: 'unchecked', energyWh: 7540}}");
        assertHas(
                bill(good.text().replace("T7", "T8"), good.publicKey()),
                "{reasons: ['bad-signature'], session: {signature: 'invalid'}}");
        assertHas(bill(faulty.text(), faulty.publicKey()), "{reasons: ['meter-error'], session: {signature: 'valid'}}");
    }

    @Test
    void oneRecordDoesNotPayForTwoSessions() throws Exception {
        SignedRecord record = SignedRecord.on("secp256r1", "G");
        ScriptedStation station = keyed(record.publicKey());
        charge(station, site.token(), record.text());
        charge(station, site.token(), record.text());

        station.awaitEvent("billing.held", "{reasons: ['signed-mismatch']}");
    }

    private static JsonNode bill(String record, String key) {
        ScriptedStation station = keyed(key);
        charge(station, site.token(), record);
        String path = "/sessions/" + station.sessions().get(0).path("id").asString() + "/bill";
        return eventually()
                .until(
                        () -> site.api().get(path),
                        bill -> !bill.path("state").asString().equals("open"));
    }

    private static ScriptedStation keyed(String key) {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_16);
        site.api().put(station.path(""), key == null ? "{}" : "{meterKeys: [{evseId: 1, publicKey: '" + key + "'}]}");
        return station;
    }

    private static void charge(ScriptedStation station, String token, String record) {
        station.call(
                "StopTransaction",
                "{transactionId: %s, meterStop: 9040, timestamp: '%s', transactionData: [{timestamp: '%2$s', sampledValue: [{format: 'SignedData', value: '%3$s'}]}]}",
                Charge.start(station, 1, token, 1500, at(0)).transactionId(),
                at(60),
                HexFormat.of().formatHex(record.getBytes(UTF_8)));
    }
}
