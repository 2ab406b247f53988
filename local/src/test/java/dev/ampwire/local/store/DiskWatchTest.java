package dev.ampwire.local.store;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.ampwire.sqlite.Database;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskWatchTest {
    private static final long MB = 1_000_000;
    private static final long GB = 1000 * MB;

    private final ListAppender<ILoggingEvent> lines = new ListAppender<>();
    private Instant now = Instant.parse("2026-01-05T11:00:00Z");
    private DiskSpace space;
    private DiskWatch watch;

    private final class TestClock extends Clock {
        @Override
        public Instant instant() {
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return this;
        }
    }

    @BeforeEach
    void watch() {
        Logger log = new LoggerContext().getLogger("disk");
        lines.start();
        log.addAppender(lines);
        watch = new DiskWatch(Path.of("/srv/ampwire"), () -> space, new TestClock(), log);
    }

    @Test
    void itWarnsOnceAgainWhenTheRoomHalvesAndSaysWhenItIsOver() {
        for (long megabytes : new long[] {6000, 4900, 5100, 4900, 2500}) {
            minuteWith(new DiskSpace(100 * GB, megabytes * MB, 0));
        }
        assertThat(watch.isLow()).isTrue();
        assertThat(logged())
                .containsExactly(
                        "[WARN] The disk of the data folder /srv/ampwire is running out: 4.9 GB of 100.0 GB are"
                                + " free. When it is full, stations get no answers. Free or add space, or keep less with"
                                + " --sample-retention-days and --retention-days.");

        minuteWith(new DiskSpace(100 * GB, 2400 * MB, 0));
        minuteWith(new DiskSpace(100 * GB, 20 * GB, 0));
        minuteWith(new DiskSpace(100 * GB, 20 * GB, 0));
        assertThat(watch.isLow()).isFalse();
        assertThat(logged()).hasSize(3);
        assertThat(logged().get(1)).contains("WARN", "2.4 GB");
        assertThat(logged().get(2))
                .isEqualTo("[INFO] The disk of the data folder /srv/ampwire has room again: 20.0 GB.");
    }

    @Test
    void aDiskThatStaysFullIsMentionedOnceADay() {
        for (int minute = 0; minute < Duration.ofDays(3).toMinutes(); minute++) {
            minuteWith(new DiskSpace(100 * GB, 0, 0));
        }
        assertThat(logged()).hasSize(3);
    }

    @Test
    void aSmallDiskIsLowBelowATenth() {
        minuteWith(new DiskSpace(4 * GB, 500 * MB, 0));
        assertThat(watch.isLow()).isFalse();
        minuteWith(new DiskSpace(4 * GB, 390 * MB, 0));
        assertThat(logged()).singleElement().asString().contains("390 MB of 4.0 GB");
    }

    @Test
    void aSteadyFallWarnsAWeekAheadAndSaysHowLongItLasts() {
        for (int minute = 0; minute < 120; minute++) {
            minuteWith(new DiskSpace(100 * GB, 50 * GB - 10 * MB * minute, 0));
        }
        assertThat(logged()).singleElement().asString().contains("49.4 GB", "lasts about 3 days");
    }

    @Test
    void oneLargeFileIsNoTrend() {
        for (int minute = 0; minute < 300; minute++) {
            minuteWith(new DiskSpace(100 * GB, (minute < 50 ? 50 : 20) * GB - minute * 1000L, 0));
        }
        assertThat(logged()).isEmpty();
    }

    @Test
    void roomInsideTheDatabaseCountsUntilTheDiskItselfHasHardlyAny() {
        minuteWith(new DiskSpace(100 * GB, GB, 30 * GB));
        assertThat(watch.isLow()).isFalse();
        minuteWith(new DiskSpace(100 * GB, 90 * MB, 30 * GB));
        assertThat(logged()).singleElement().asString().contains("90 MB", "can use 30.0 GB again");
    }

    @Test
    void aDiskOfUnknownSizeIsNotLow() {
        minuteWith(new DiskSpace(0, 0, 0));
        assertThat(watch.isLow()).isFalse();
    }

    @Test
    void whatIsDeletedFromARealDatabaseIsReusable(@TempDir Path folder) throws Exception {
        try (Database database = new Database(folder.resolve(DataFolder.DATABASE))) {
            database.write(sql -> {
                sql.run("CREATE TABLE filler AS SELECT zeroblob(2000000)");
                return true;
            });
            assertThat(DiskSpace.of(folder, database).reusable()).isLessThan(MB);
            database.write(sql -> {
                sql.run("DELETE FROM filler");
                return true;
            });
            DiskSpace real = DiskSpace.of(folder, database);
            assertThat(real.reusable()).isBetween(MB, 3 * MB);
            assertThat(real.free()).isBetween(1L, real.total());
        }
    }

    private void minuteWith(DiskSpace next) {
        now = now.plus(DiskWatch.PERIOD);
        space = next;
        watch.check();
    }

    private List<String> logged() {
        return lines.list.stream().map(Object::toString).toList();
    }
}
