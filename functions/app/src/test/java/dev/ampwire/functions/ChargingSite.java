package dev.ampwire.functions;

import static dev.ampwire.functions.testing.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.ports.Ports;
import dev.ampwire.functions.testing.EmbeddedFunctions;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.storage.Table;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/** All functions, with one 1.6 station that charges as the benchmark's do, and a tap on all that they ask of the table. */
public final class ChargingSite implements AutoCloseable {
    /** Shortly after the times at which {@link EmbeddedFunctions#call} says that it received the calls. */
    private static final Instant START = Instant.parse("2025-03-10T20:05:00Z");

    private final UnaryOperator<Table> tap;
    private final EmbeddedFunctions functions;
    private List<String> lastEvents = List.of("session.released");
    private Runnable beforeEachCall = () -> {};
    private Instant time = Instant.parse("2025-03-08T10:00:00Z");
    private long meterWh = 1_000_000;
    private int sequence;
    private int charges;

    public ChargingSite(Path folder, UnaryOperator<Table> tap) {
        this.tap = tap;
        functions = new EmbeddedFunctions(
                tappedCatalogue(),
                folder,
                tap,
                Clock.offset(Clock.systemUTC(), Duration.between(Instant.now(), START)));
        functions.api().put("/stations/CP", "{}");
        functions.api().put("/tokens/TAG", "{}");
    }

    /** Gives the station a tariff, before its first charge. */
    public void price() {
        functions
                .api()
                .put(
                        "/tariffs/T",
                        "{currency: 'EUR', elements: [{price_components: [{type: 'ENERGY', price: 0.39, vat: 21, step_size: 1}]}]}");
        functions.api().put("/stations/CP", "{tariffId: 'T'}");
        lastEvents = List.of("session.released", "cdr.created");
    }

    void beforeEachCall(Runnable action) {
        beforeEachCall = action;
    }

    @Override
    public void close() throws Exception {
        functions.close();
    }

    /** Returns when the change stream has dealt with it. */
    public void charge(int readings) {
        int number = ++charges;
        call("Authorize", "{idTag: 'TAG'}");
        JsonNode id = call(
                        "StartTransaction",
                        "{connectorId: 1, idTag: 'TAG', meterStart: %s, timestamp: '%s'}",
                        meterWh,
                        time)
                .path("transactionId");
        status("Charging");
        for (int i = 0; i < readings; i++) {
            time = time.plus(Duration.ofMinutes(5));
            meterWh += 917;
            call(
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
        call("StopTransaction", "{transactionId: %s, meterStop: %s, timestamp: '%s'}", id, meterWh, time);
        status("Available");
        for (String type : lastEvents) {
            eventually()
                    .untilAsserted(() -> assertThat(functions.events("CP"))
                            .filteredOn(
                                    event -> event.path("eventType").asString().equals(type))
                            .hasSize(number));
        }
    }

    private void status(String status) {
        time = time.plusSeconds(5);
        call(
                "StatusNotification",
                "{connectorId: 1, errorCode: 'NoError', status: '%s', timestamp: '%s'}",
                status,
                time);
    }

    private JsonNode call(String action, String payload, Object... values) {
        beforeEachCall.run();
        return Json.parse(functions
                .deliver(EmbeddedFunctions.call(
                        "CP", Protocol.OCPP_16, ++sequence, action, Json.bytes(Literals.json(payload, values))))
                .payload());
    }

    /** The tap of {@link EmbeddedFunctions} leaves the change stream's function out. */
    private List<FunctionSpec> tappedCatalogue() {
        return Catalogue.functions().stream()
                .map(function -> function instanceof FunctionSpec.OnStream stream
                        ? new FunctionSpec.OnStream(
                                stream.name(), stream.needs(), stream.handler().compose(this::tapped))
                        : function)
                .toList();
    }

    private Backend tapped(Backend backend) {
        return Backend.of(
                new Ports(
                        tap.apply(backend.records().table()),
                        backend.publisher(),
                        backend.queue(),
                        backend.keys(),
                        backend.clock()),
                backend.settings());
    }
}
