package dev.ampwire.functions.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Retention;
import dev.ampwire.functions.testing.EmbeddedRecords;
import dev.ampwire.functions.testing.MovableClock;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Range;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventLogTest {
    private static final Instant MIDNIGHT = Instant.parse("2025-03-10T00:00:00Z");

    private final MovableClock clock = new MovableClock();
    private EmbeddedRecords store;
    private EventLog log;

    @BeforeEach
    void open(@TempDir Path folder) {
        store = new EmbeddedRecords(folder, clock);
        log = keeping(30);
    }

    @AfterEach
    void close() throws Exception {
        store.close();
    }

    @Test
    void pagesRunThroughDaysShardsAndTheListingInEitherDirection() {
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            Instant at = MIDNIGHT.plus(Duration.ofHours(i < 40 ? 3L * i : 300 + i));
            ids.add("e" + i);
            append("acme", "e" + i, at, at, i % 7 == 0);
        }
        append("other", "foreign", MIDNIGHT, MIDNIGHT, false);

        for (int limit : List.of(1, 7, 500)) {
            assertThat(ids(Range.ALL, limit)).isEqualTo(ids);
            List<String> backward = ids(Range.ALL.reversed(), limit);
            Collections.reverse(backward);
            assertThat(backward).isEqualTo(ids);
        }
        Instant secondDay = MIDNIGHT.plus(Duration.ofDays(1));
        assertThat(ids(Keys.between("", secondDay, secondDay.plus(Duration.ofDays(1))), 3))
                .isEqualTo(ids.subList(8, 16));
    }

    @Test
    void aRepeatedEventIsLoggedOnce() {
        append("acme", "write", MIDNIGHT, MIDNIGHT, false);
        append("acme", "write", MIDNIGHT, MIDNIGHT, false);
        append("acme", "deletion", MIDNIGHT.plusSeconds(1), MIDNIGHT, true);
        append("acme", "deletion", MIDNIGHT.plusSeconds(9), MIDNIGHT, true);

        assertThat(ids(Range.ALL, 9)).containsExactly("write", "deletion");
    }

    @Test
    void anEventThatIsHandledWeeksLateIsKeptForItsWholePeriod() {
        append("acme", "prompt", MIDNIGHT, MIDNIGHT, false);
        clock.skip(Duration.ofDays(20));
        append("acme", "late", MIDNIGHT, MIDNIGHT, false);
        clock.skip(Duration.ofDays(29));

        assertThat(ids(Range.ALL, 9)).containsExactly("late");
    }

    @Test
    void aShorterRetentionHidesNoEarlierEvent() {
        append("acme", "long", MIDNIGHT, MIDNIGHT, false);
        log = keeping(1);
        append("acme", "short", MIDNIGHT, MIDNIGHT, false);
        clock.skip(Duration.ofDays(10));

        assertThat(ids(Range.ALL, 9)).containsExactly("long");
    }

    @Test
    void anEnvelopeIsWrittenAsItsEvent() {
        for (String namespace : new String[] {null, "urn:iso"}) {
            Object payload = Map.of("wh", new BigDecimal("1.50"), "at", MIDNIGHT);
            Envelope envelope = new Envelope("id", "a.b", MIDNIGHT, "acme", null, 7, payload, namespace);

            assertThat(Json.bytes(envelope)).isEqualTo(Json.bytes(envelope.toEvent()));
        }
    }

    private EventLog keeping(int days) {
        return new EventLog(store.records(), new Retention(clock, Duration.ofDays(days)));
    }

    private void append(String tenant, String id, Instant at, Instant causedAt, boolean ofDeletion) {
        Envelope event = new Envelope(id, "a.b", at, tenant, null, 1, Map.of(), null);
        log.append(event, Json.bytes(event), causedAt, ofDeletion).await();
    }

    private List<String> ids(Range times, int limit) {
        List<String> ids = new ArrayList<>();
        String cursor = null;
        do {
            Page<Event> page = log.page("acme", times, event -> true, new PageRequest(limit, cursor));
            page.items().forEach(event -> ids.add(event.eventId()));
            cursor = page.nextCursor();
        } while (cursor != null);
        return ids;
    }
}
