package dev.ampwire.acceptance.field;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.model.Protocol;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Transaction messages that reach their handler only because the bridge splits or salvages their frames. */
class TransactionFramesTest {
    @Scenario
    void aStopWithHoursOfSamplesTravelsInPartsAndIsKeptWhole(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        Charge charge = charger.start(1, site.token(), 0, at(0));
        Random random = new Random(1);
        String samples = IntStream.rangeClosed(1, 1200)
                .mapToObj(minute ->
                        "{timestamp: '%s', sampledValue: [{value: '%s'}, {format: 'SignedData', value: 'x%s'}]}"
                                .formatted(at(minute), minute * 10, new BigInteger(1600, random).toString(36)))
                .collect(Collectors.joining(","));

        charger.call(
                "StopTransaction",
                "{transactionId: %s, meterStop: -1, timestamp: '%s', transactionData: [%s]}",
                charge.transactionId(),
                at(1200),
                samples);

        assertHas(charge.session(), "{energyWh: 12000, flags: ['estimated']}");
        assertThat(site.api().list("/sessions/" + charge.session().path("id").asString() + "/samples?limit=700"))
                .hasSize(2400)
                .doesNotHaveDuplicates();
    }

    @Scenario
    void aTransactionMessageBeyondRepairIsKeptRawAndAcknowledged(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);

        charger.send("[2,\"a\",\"StartTransaction\",{\"connectorId\":1,\"meterSt\u0001]");

        assertThat(charger.answer().at("/2/transactionId").asInt()).isPositive();
        JsonNode raw =
                charger.awaitEvent("message.flagged", "{outcome: 'unreadable'}").path("payload");
        assertThat(site.api()
                        .call(
                                "GET",
                                charger.path("/raw-messages/" + raw.path("id").asString()),
                                null)
                        .text())
                .startsWith("{\"connectorId\":1,\"meterSt\u0001");
        assertThat(charger.sessions()).isEmpty();
    }
}
