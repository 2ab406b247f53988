package dev.ampwire.functions.aws;

import static dev.ampwire.functions.testing.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.ports.Ports;
import dev.ampwire.functions.testing.EmbeddedFunctions;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Holds what one priced charge of 36 readings writes to DynamoDB, with its frames, its events and the overview. */
class ChargeCostTest {
    private static final Clock CLOCK = Clock.fixed(Instant.parse("2025-03-10T20:05:00Z"), ZoneOffset.UTC);

    private final DynamoBill bill = new DynamoBill();
    private Instant time = Instant.parse("2025-03-10T10:00:00Z");
    private long meterWh = 1_000_000;
    private int sequence;

    @Test
    void aChargeStaysWithinItsWriteUnitsAndBytes(@TempDir Path folder) throws Exception {
        try (EmbeddedFunctions functions = new EmbeddedFunctions(billedCatalogue(), folder, bill::watching, CLOCK)) {
            functions
                    .api()
                    .put(
                            "/tariffs/T",
                            "{currency: 'EUR', elements: [{price_components: [{type: 'ENERGY', price: 0.39, vat: 21, step_size: 1}]}]}");
            functions.api().put("/stations/CP", "{tariffId: 'T'}");
            functions.api().put("/tokens/TAG", "{}");
            charge(functions, 1, 1);
            bill.reset();
            charge(functions, 2, 36);
        }
        Map<String, Integer> units = bill.writeUnits();
        assertThat(units.values().stream().mapToInt(Integer::intValue).sum())
                .as("the write units of %s", units)
                .isLessThanOrEqualTo(225);
        assertThat(bill.keptBytes()).as("bytes that are kept for ever").isLessThanOrEqualTo(15_500);
        assertThat(bill.expiringBytes()).as("bytes that expire").isLessThanOrEqualTo(40_000);
    }

    /** Returns when the change stream has dealt with it. */
    private void charge(EmbeddedFunctions functions, int number, int readings) {
        call(functions, "Authorize", "{idTag: 'TAG'}");
        JsonNode id = call(
                        functions,
                        "StartTransaction",
                        "{connectorId: 1, idTag: 'TAG', meterStart: %s, timestamp: '%s'}",
                        meterWh,
                        time)
                .path("transactionId");
        status(functions, "Charging");
        for (int i = 0; i < readings; i++) {
            time = time.plus(Duration.ofMinutes(5));
            meterWh += 917;
            call(
                    functions,
                    "MeterValues",
                    "{connectorId: 1, transactionId: %s, meterValue: [{timestamp: '%s', sampledValue: ["
                            + "{value: '%s', measurand: 'Energy.Active.Import.Register', unit: 'Wh'},"
                            + "{value: '11000', measurand: 'Power.Active.Import', unit: 'W'},"
                            + "{value: '%s', measurand: 'SoC', unit: 'Percent'}]}]}",
                    id,
                    time,
                    meterWh,
                    20 + i);
        }
        call(functions, "StopTransaction", "{transactionId: %s, meterStop: %s, timestamp: '%s'}", id, meterWh, time);
        status(functions, "Available");
        for (String type : List.of("session.released", "cdr.created")) {
            eventually()
                    .untilAsserted(() -> assertThat(functions.events("CP"))
                            .filteredOn(
                                    event -> event.path("eventType").asString().equals(type))
                            .hasSize(number));
        }
    }

    private void status(EmbeddedFunctions functions, String status) {
        time = time.plusSeconds(5);
        call(
                functions,
                "StatusNotification",
                "{connectorId: 1, errorCode: 'NoError', status: '%s', timestamp: '%s'}",
                status,
                time);
    }

    private JsonNode call(EmbeddedFunctions functions, String action, String payload, Object... values) {
        return Json.parse(functions
                .deliver(EmbeddedFunctions.call(
                        "CP", Protocol.OCPP_16, ++sequence, action, Json.bytes(Literals.json(payload, values))))
                .payload());
    }

    /** The tap of {@link EmbeddedFunctions} leaves the change stream's function out. */
    private List<FunctionSpec> billedCatalogue() {
        return Catalogue.functions().stream()
                .map(function -> function instanceof FunctionSpec.OnStream stream
                        ? new FunctionSpec.OnStream(
                                stream.name(), stream.needs(), stream.handler().compose(this::billed))
                        : function)
                .toList();
    }

    private Backend billed(Backend backend) {
        return Backend.of(
                new Ports(
                        bill.watching(backend.records().table()),
                        backend.publisher(),
                        backend.queue(),
                        backend.keys(),
                        backend.clock()),
                backend.settings());
    }
}
