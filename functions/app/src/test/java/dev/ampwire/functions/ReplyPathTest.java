package dev.ampwire.functions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.testing.EmbeddedFunctions;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.topics.Message;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Table;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a call costs in table operations before it is answered. */
class ReplyPathTest {
    @Test
    void aHeartbeatReadsOnceAndAReadingReadsTwiceAndWritesTwice(@TempDir Path folder) throws Exception {
        List<String> operations = new ArrayList<>();
        try (EmbeddedFunctions functions = new EmbeddedFunctions(
                Catalogue.functions(), folder, table -> noting(table, operations), Clock.systemUTC())) {
            functions
                    .api()
                    .put(
                            "/tariffs/T",
                            "{currency: 'EUR', elements: [{price_components: [{type: 'ENERGY', price: 0.39, step_size: 1}]}]}");
            functions.api().put("/stations/CP", "{tariffId: 'T'}");
            Message started = functions.deliver(call(
                    1,
                    "StartTransaction",
                    "{connectorId: 1, idTag: 'A', meterStart: 0, timestamp: '%s'}",
                    "2025-03-10T10:00:00Z"));

            operations.clear();
            functions.deliver(call(2, "Heartbeat", "{}"));
            assertThat(operations).containsExactly("get");

            operations.clear();
            functions.deliver(call(
                    3,
                    "MeterValues",
                    "{connectorId: 1, transactionId: %s, meterValue: [{timestamp: '%s', sampledValue: [{value: '9'}]}]}",
                    Json.parse(started.payload()).path("transactionId"),
                    "2025-03-10T10:01:00Z"));
            assertThat(operations).containsExactly("get", "get", "append", "put");
        }
    }

    private static Message call(int sequence, String action, String payload, Object... values) {
        return EmbeddedFunctions.call(
                "CP", Protocol.OCPP_16, sequence, action, Json.bytes(Literals.json(payload, values)));
    }

    /** Leaves out the frame log, which is written after the reply. */
    private static Table noting(Table table, List<String> operations) {
        return (Table) java.lang.reflect.Proxy.newProxyInstance(
                Table.class.getClassLoader(), new Class<?>[] {Table.class}, (self, method, arguments) -> {
                    if (!(arguments[0] instanceof Item item && item.kind().equals("frames"))) {
                        operations.add(method.getName());
                    }
                    return method.invoke(table, arguments);
                });
    }
}
