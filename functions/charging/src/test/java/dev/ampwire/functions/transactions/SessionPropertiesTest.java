package dev.ampwire.functions.transactions;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Eventually.eventually;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.testing.EmbeddedFunctions;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.topics.Message;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Redelivery, retries and reordering change nothing about a session. */
class SessionPropertiesTest {
    /** These tell when messages arrived, which is what the test varies. */
    private static final List<String> OF_ARRIVAL = List.of("id", "stationId", "settledAt", "startReport", "stopReport");

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    private record Call(String action, String payload) {}

    @BeforeAll
    static void start() {
        site.api().put("/tokens/TAG1", "{}");
    }

    static IntStream seeds() {
        return IntStream.range(2, 45);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyAllowedDeliveryGivesTheSameSessionAndOneCompletion(int seed) {
        compareDeliveries(seed);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void soDoesThatOfALongChargeOnTheOlderVersions(int seed) {
        compareDeliveries(seed);
    }

    private static void compareDeliveries(int seed) {
        Random random = new Random(seed);
        Protocol protocol = List.of(Protocol.values()).get(seed % 3);
        // Some charges are long enough for their readings to be thinned.
        long[] meter = new long[seed < 3 ? 130 : 2 + random.nextInt(10)];
        meter[0] = random.nextInt(5_000_000);
        for (int i = 1; i < meter.length; i++) {
            meter[i] = meter[i - 1] + random.nextInt(900);
        }
        List<Call> calls = IntStream.range(0, meter.length)
                .mapToObj(i -> protocol.is16() ? call16(i, meter) : call2(i, meter, random))
                .toList();

        ObjectNode plain = play("plain" + seed, protocol, calls, null);
        ObjectNode shaken = play("shaken" + seed, protocol, calls, random);

        assertHas(plain, "{state: 'completed', energyWh: %s, flags: []}", meter[meter.length - 1] - meter[0]);
        assertThat(shaken).isEqualTo(plain);
    }

    private static ObjectNode play(String station, Protocol protocol, List<Call> calls, Random chance) {
        site.api().put("/stations/" + station, "{}");
        List<Call> sent = new ArrayList<>();
        for (Call call : calls) {
            do {
                sent.add(call);
            } while (chance != null && chance.nextInt(4) == 0);
        }
        if (chance != null) {
            // In 1.6 the rest needs the start's answer, and only the order after that is free.
            int first = protocol.is16() ? sent.lastIndexOf(calls.get(0)) + 1 : 0;
            Collections.shuffle(sent.subList(first, sent.size()), chance);
        }
        List<Message> published = new ArrayList<>();
        String transactionId = "0";
        for (Call call : sent) {
            published.add(EmbeddedFunctions.call(
                    station,
                    protocol,
                    published.size() + 1,
                    call.action(),
                    Json.bytes(Literals.json(call.payload().replace("$TX", transactionId)))));
            transactionId = Json.parse(site.functions()
                            .deliver(published.get(published.size() - 1))
                            .payload())
                    .path("transactionId")
                    .asString(transactionId);
            if (chance != null && chance.nextBoolean()) {
                site.functions().deliver(published.get(chance.nextInt(published.size())));
            }
        }
        if (chance != null) {
            InParallel.forEach(published, site.functions()::deliver);
        }
        return outcome(station, calls.size());
    }

    private static ObjectNode outcome(String station, int readings) {
        JsonNode sessions = site.api().get("/sessions?stationId=" + station).path("items");
        assertThat(sessions).hasSize(1);
        String path = "/sessions/" + sessions.at("/0/id").asString();
        assertThat(site.api().get(path + "/samples?limit=1000").path("items"))
                .hasSize(sessions.at("/0/protocol").asString().equals("ocpp1.6") ? readings - 2 : readings);
        ObjectNode session = ((ObjectNode) sessions.get(0)).without(OF_ARRIVAL);
        // One more change, whose event comes after all the others of this session.
        site.api().post(path + "/close", "{}");
        eventually()
                .until(() -> site.functions().events(station).stream()
                        .anyMatch(event -> event.at("/payload/review").isObject()));
        assertThat(site.functions().events(station))
                .filteredOn(event -> event.path("eventType").asString().equals("session.completed"))
                .singleElement()
                .satisfies(
                        event -> assertHas(event, "{payload: {energyWh: %s, review: null}}", session.path("energyWh")));
        return session;
    }

    private static Call call16(int i, long[] meter) {
        if (i == 0) {
            return new Call(
                    "StartTransaction",
                    "{connectorId: 1, idTag: 'TAG1', meterStart: %s, timestamp: '%s'}".formatted(meter[i], at(i)));
        }
        return i == meter.length - 1
                ? new Call(
                        "StopTransaction",
                        "{transactionId: $TX, meterStop: %s, timestamp: '%s'}".formatted(meter[i], at(i)))
                : new Call(
                        "MeterValues",
                        "{connectorId: 1, transactionId: $TX, meterValue: [{timestamp: '%s', sampledValue: [{value: '%s'}]}]}"
                                .formatted(at(i), meter[i]));
    }

    private static Call call2(int i, long[] meter, Random random) {
        boolean last = i == meter.length - 1;
        return new Call("TransactionEvent", """
            {eventType: '%s', seqNo: %s, timestamp: '%s', triggerReason: 'Trigger', transactionInfo: {transactionId: 'a', chargingState: '%s'}, %s
             meterValue: [{timestamp: '%3$s', sampledValue: [{value: %s, context: '%s'}]}]}\
            """.formatted(
                        i == 0 ? "Started" : last ? "Ended" : "Updated",
                        i,
                        at(i),
                        random.nextInt(3) == 0 ? "SuspendedEV" : "Charging",
                        i == 0
                                ? "evse: {id: 1, connectorId: 1},"
                                : i == 1 ? "idToken: {idToken: 'TAG1', type: 'Central'}," : "",
                        meter[i],
                        i == 0 ? "Transaction.Begin" : last ? "Transaction.End" : "Sample.Periodic"));
    }
}
