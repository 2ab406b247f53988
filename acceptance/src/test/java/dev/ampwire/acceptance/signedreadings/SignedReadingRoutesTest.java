package dev.ampwire.acceptance.signedreadings;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.security.Doors;
import dev.ampwire.functions.charging.testing.SignedRecord;
import tools.jackson.databind.JsonNode;

class SignedReadingRoutesTest {
    @Scenario
    void anOperatorEntersAMeterKeyAndAReaderChecksRecordsWithIt(Site site) throws Exception {
        Api api = site.api();
        String id = Site.unique("METER");
        String station = "/stations/" + id;
        SignedRecord good = SignedRecord.on("brainpoolP256r1", "G");
        String entry = "{evseId: 1, publicKey: '" + good.publicKey() + "'}";

        assertHas(api.put(station, "{}"), "{maxWatts: null, meterKeys: []}");
        api.put(station, "{maxWatts: 11000, meterKeys: [%s]}", entry);
        api.call("PUT", station, "{meterKeys: [%s, %s]}", entry, entry).refused(422, "meterKeys.1.evseId");
        api.call("PUT", station, "{meterKeys: [{evseId: 1, publicKey: '3059'}]}")
                .refused(422, "meterKeys.0.publicKey");
        api.call("PUT", station, "{meterKeys: [{evseId: 1}]}").refused(422, "publicKey");
        api.call("PUT", station, "{maxWatts: 0}").refused(422, "maxWatts");
        byte[] sheet = ("id,Max watts,Meter keys\n" + id + ",22000,3059\n").getBytes(UTF_8);
        assertHas(api.send("POST", "/imports/stations", "text/csv", sheet).ok(), "{ignoredColumns: ['Meter keys']}");
        assertHas(api.get(station), "{maxWatts: 22000, meterKeys: [%s]}", entry);

        Api reader = Doors.as(site, "read-only").api();
        String key = reader.get(station).at("/meterKeys/0/publicKey").asString();
        assertHas(
                check(reader, good.text(), key),
                "{valid: true, reason: null, meterFault: null, serial: 'M1', pagination: 7, begin: {wh: 1500},"
                        + " end: {wh: 9000, obis: '1.8.0'}, readings: [{value: 1.5}, {transaction: 'E', unit: 'kWh'}]}");
        assertHas(
                check(reader, good.text().replace("1.5", "0.5"), key),
                "{valid: false, reason: 'The signature does not match the record and the key.', begin: {wh: 500}}");
        assertHas(check(reader, good.text(), ""), "{valid: false, reason: 'The key is empty.', readings: [{}, {}]}");
        assertHas(
                check(reader, "12.5", key), "{valid: false, reason: 'The data is not an OCMF record.', readings: []}");
        assertHas(check(reader, "OCMF|{", key), "{valid: false, reason: 'The record ends before its signature.'}");
        SignedRecord faulty = SignedRecord.on("secp192k1", "E");
        assertHas(
                check(reader, faulty.text(), faulty.publicKey()),
                "{valid: true, meterFault: 'the meter reports the state E'}");

        assertHas(api.put(station, "{maxWatts: null, meterKeys: null}"), "{maxWatts: null, meterKeys: []}");
    }

    private static JsonNode check(Api api, String data, String publicKey) {
        return api.post("/signed-readings/check", "{data: '%s', publicKey: '%s'}", data, publicKey);
    }
}
