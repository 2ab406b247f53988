package dev.ampwire.functions.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.functions.testing.EmbeddedRecords;
import dev.ampwire.functions.testing.MovableClock;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.UnavailableException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordsTest {
    record Counter(String id, int count, Instant expiresAt) {
        Counter plus(int more) {
            return new Counter(id, count + more, expiresAt);
        }
    }

    private static final Kind<Counter> KIND = new Kind<>(
                    "counter", Counter.class, counter -> new Key("counters", counter.id()))
            .expires(counter -> Optional.ofNullable(counter.expiresAt()));
    private static final Counter ZERO = new Counter("a", 0, null);
    private static final Key KEY = KIND.key(ZERO);

    private final MovableClock clock = new MovableClock();

    @AutoClose
    private EmbeddedRecords store;

    private Records records;

    @BeforeEach
    void open(@TempDir Path folder) {
        store = new EmbeddedRecords(folder, clock);
        records = store.records();
    }

    @Test
    void aSecondCreateLeavesTheFirst() {
        assertThat(records.create(KIND, ZERO)).isTrue();
        assertThat(records.create(KIND, ZERO.plus(1))).isFalse();
        assertThat(records.find(KIND, KEY)).contains(ZERO);
    }

    @Test
    void aStaleReadNeitherReplacesNorDeletes() {
        records.create(KIND, ZERO);
        Stored<Counter> stale = records.load(KIND, KEY).orElseThrow();
        records.update(KIND, KEY, counter -> counter.plus(1));

        assertThat(records.replace(KIND, stale, ZERO.plus(5))).isFalse();
        assertThat(records.delete(KIND, stale)).isFalse();
        assertThat(records.find(KIND, KEY)).contains(ZERO.plus(1));
    }

    @Test
    void anUpdateRunsAgainOnWhatAnotherWriterLeft() {
        records.create(KIND, ZERO);
        Stored<Counter> stale = records.load(KIND, KEY).orElseThrow();
        records.update(KIND, KEY, counter -> counter.plus(1));

        assertThat(records.update(KIND, stale, counter -> counter.plus(10))).contains(ZERO.plus(11));
        assertThat(records.find(KIND, KEY)).contains(ZERO.plus(11));
    }

    @Test
    void anUpdateThatNeverWinsEndsAsAnOutage() {
        records.create(KIND, ZERO);
        assertThatThrownBy(() -> records.update(KIND, KEY, read -> {
                    records.update(KIND, KEY, rival -> rival.plus(1));
                    return read.plus(1000);
                }))
                .isInstanceOf(UnavailableException.class);
    }

    @Test
    void anUpdateOfNothingOrToTheSameWritesNothing() {
        assertThat(records.update(KIND, KEY, counter -> counter.plus(1))).isEmpty();
        records.create(KIND, ZERO);
        Optional<Stored<Counter>> before = records.load(KIND, KEY);
        records.update(KIND, KEY, counter -> counter.plus(0));
        assertThat(records.load(KIND, KEY)).isEqualTo(before);
    }

    @Test
    void anExpiredRecordIsAbsentAndItsKeyIsFree() {
        records.create(KIND, new Counter("a", 7, clock.instant().plus(Duration.ofHours(1))));
        assertThat(records.find(KIND, KEY)).isPresent();
        clock.skip(Duration.ofMinutes(61));

        assertThat(records.find(KIND, KEY)).isEmpty();
        assertThat(records.query(KIND, "counters", Range.ALL).stream()).isEmpty();
        assertThat(records.create(KIND, ZERO)).isTrue();
        assertThat(records.find(KIND, KEY)).contains(ZERO);
    }
}
