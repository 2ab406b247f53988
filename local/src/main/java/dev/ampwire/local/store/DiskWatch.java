package dev.ampwire.local.store;

import dev.ampwire.sqlite.Database;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns before the data folder's disk is full: once, again at each halving of the room and each day, and says when it is over. */
public final class DiskWatch {
    public static final Duration PERIOD = Duration.ofMinutes(1);

    private static final long MB = 1_000_000;
    private static final long GB = 1000 * MB;

    /** Less room is low, or less than a tenth of a small disk. */
    private static final long LOW_ROOM = 5 * GB;

    /** The write-ahead log cannot use the room inside the database. */
    private static final long LOW_FREE = 100 * MB;

    private static final Duration LOW_TIME = Duration.ofDays(7);
    private static final Duration REMINDER = Duration.ofDays(1);

    private final Path folder;
    private final Supplier<DiskSpace> disk;
    private final Clock clock;
    private final Logger log;
    private final FillForecast forecast = new FillForecast();
    private volatile @Nullable Warning last;

    private record Warning(Instant at, long left) {}

    public DiskWatch(Path folder, Database database, Clock clock) {
        this(folder, () -> DiskSpace.of(folder, database), clock, LoggerFactory.getLogger(DiskWatch.class));
    }

    DiskWatch(Path folder, Supplier<DiskSpace> disk, Clock clock, Logger log) {
        this.folder = folder.toAbsolutePath().normalize();
        this.disk = disk;
        this.clock = clock;
        this.log = log;
    }

    public boolean isLow() {
        return last != null;
    }

    /** For one thread at a time. */
    public void check() {
        DiskSpace space = disk.get();
        if (space.total() == 0) {
            // Some network file systems report no size.
            return;
        }
        Instant now = clock.instant();
        forecast.add(now, space.room());
        Optional<Duration> timeLeft = forecast.timeLeft();
        Warning before = last;
        // A warning ends only well above where it began, so that it does not come and go.
        if (!isBelow(before == null ? 1 : 1.25, space, timeLeft)) {
            if (before != null) {
                log.info("The disk of the data folder {} has room again: {}.", folder, size(space.room()));
            }
            last = null;
            return;
        }
        long left = space.free() < LOW_FREE ? space.free() : space.room();
        if (before == null
                || (before.left() >= MB && left <= before.left() / 2)
                || !now.isBefore(before.at().plus(REMINDER))) {
            last = new Warning(now, left);
            warn(space, timeLeft);
        }
    }

    private static boolean isBelow(double margin, DiskSpace space, Optional<Duration> timeLeft) {
        long tenth = space.total() / 10;
        return space.room() < margin * Math.min(LOW_ROOM, tenth)
                || space.free() < margin * Math.min(LOW_FREE, tenth)
                || timeLeft.filter(time -> time.toSeconds() < margin * LOW_TIME.toSeconds())
                        .isPresent();
    }

    private void warn(DiskSpace space, Optional<Duration> timeLeft) {
        log.warn(
                "The disk of the data folder {} is running out: {} of {} are free{}.{} When it is full, stations get no"
                        + " answers. Free or add space, or keep less with --sample-retention-days and --retention-days.",
                folder,
                size(space.free()),
                size(space.total()),
                space.reusable() < MB ? "" : ", and the database can use " + size(space.reusable()) + " again",
                timeLeft.map(time -> " At the recent rate that lasts " + words(time) + ".")
                        .orElse(""));
    }

    private static String size(long bytes) {
        return bytes < GB ? bytes / MB + " MB" : String.format(Locale.ROOT, "%.1f GB", (double) bytes / GB);
    }

    private static String words(Duration time) {
        if (time.toDays() >= 365) {
            return "over a year";
        }
        if (time.toDays() >= 2) {
            return "about " + time.toDays() + " days";
        }
        return time.toHours() >= 2 ? "about " + time.toHours() + " hours" : "less than 2 hours";
    }
}
