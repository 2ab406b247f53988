package dev.ampwire.acceptance.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import tools.jackson.databind.JsonNode;

/**
 * A station that charges until it is told to stop. As a real one does, it sends each message until that is acknowledged,
 * and it writes down what it was told.
 */
final class LedgerStation {
    private static final int READINGS = 3;

    private final Charger charger;
    private final String token;
    private final Random random;
    private final AtomicInteger acknowledged;
    private final List<Entry> ledger = new ArrayList<>();
    private Instant now = Site.TEN;
    private long meterWh = 10_000;
    private int seqNo;
    private boolean connected;

    /** @param readings the register values of its acknowledged samples */
    record Entry(String transactionId, long energyWh, List<String> readings) {}

    /** @param acknowledged counts the whole fleet's progress */
    LedgerStation(Charger charger, String token, long seed, AtomicInteger acknowledged) {
        this.charger = charger;
        this.token = token;
        this.random = new Random(seed);
        this.acknowledged = acknowledged;
    }

    Charger charger() {
        return charger;
    }

    List<Entry> chargeWhile(BooleanSupplier goOn) {
        do {
            ledger.add(charge());
        } while (goOn.getAsBoolean());
        return ledger;
    }

    private Entry charge() {
        long startWh = meterWh;
        boolean old = charger.protocol().is16();
        String id = "tx" + ledger.size();
        seqNo = 0;
        if (old) {
            id = tell(
                            "StartTransaction",
                            "{connectorId: 1, idTag: '%s', meterStart: %s, timestamp: '%s'}",
                            token,
                            meterWh,
                            tick())
                    .path("transactionId")
                    .asString();
        } else {
            event(id, "Started", "Transaction.Begin");
        }
        List<String> readings = new ArrayList<>();
        for (int i = 0; i < READINGS; i++) {
            meterWh += 1 + random.nextInt(500);
            if (old) {
                tell(
                        "MeterValues",
                        "{connectorId: 1, transactionId: %s, meterValue: [{timestamp: '%s', sampledValue: [{value: '%s'}]}]}",
                        id,
                        tick(),
                        meterWh);
            } else {
                event(id, "Updated", "Sample.Periodic");
            }
            readings.add(Long.toString(meterWh));
        }
        meterWh += random.nextInt(50);
        if (old) {
            tell("StopTransaction", "{transactionId: %s, meterStop: %s, timestamp: '%s'}", id, meterWh, tick());
        } else {
            event(id, "Ended", "Transaction.End");
        }
        return new Entry(id, meterWh - startWh, readings);
    }

    private void event(String id, String type, String context) {
        Instant at = tick();
        tell(
                "TransactionEvent",
                "{eventType: '%s', timestamp: '%s', triggerReason: 'Trigger', seqNo: %s, transactionInfo: {transactionId: '%s'},"
                        + " evse: {id: 1, connectorId: 1}, idToken: {idToken: '%s', type: 'ISO14443'},"
                        + " meterValue: [{timestamp: '%s', sampledValue: [{value: %s, context: '%s'}]}]}",
                type,
                at,
                seqNo++,
                id,
                token,
                at,
                meterWh,
                context);
    }

    /** Now and then the link drops with a call under way, or the station misses the answer and sends the call again. */
    private JsonNode tell(String action, String payload, Object... values) {
        int fate = random.nextInt(40);
        if (fate == 0 && connected) {
            abandon(Json.tree(List.of(2, "lost", action, Literals.json(payload, values)))
                    .toString());
        }
        JsonNode answer = insist(action, payload, values);
        if (fate == 1) {
            assertThat(insist(action, payload, values).path("transactionId")).isEqualTo(answer.path("transactionId"));
        }
        acknowledged.incrementAndGet();
        return answer;
    }

    private void abandon(String frame) {
        connected = false;
        try {
            charger.send(frame);
        } catch (UncheckedIOException alreadyGone) {
            charger.close();
        }
    }

    /** A CALLERROR fails the test, since a station would soon discard the message. */
    private JsonNode insist(String action, String payload, Object... values) {
        return Waits.eventually()
                .atMost(Duration.ofMinutes(3))
                .ignoreException(UncheckedIOException.class)
                .until(
                        () -> {
                            if (!connected) {
                                reconnect();
                            }
                            connected = false;
                            JsonNode answer = charger.call(action, payload, values);
                            connected = true;
                            return answer;
                        },
                        Objects::nonNull);
    }

    private void reconnect() {
        Waits.eventually()
                .atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(500))
                .ignoreExceptions()
                .untilAsserted(charger::connect);
    }

    private Instant tick() {
        now = now.plusSeconds(60);
        return now;
    }
}
