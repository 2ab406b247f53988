package dev.ampwire.functions.overview;

import dev.ampwire.functions.records.Kind;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A shard's totals for its recent days.
 *
 * @param pagedDates the days whose totals include a {@link DayPage}. Null until those have been looked for
 * @param last the charge that changed the totals last. It is here, so that one write changes both
 */
record History(
        Shard shard,
        Map<String, DailyRevenue> days,
        @Nullable List<String> pagedDates,
        @Nullable CountedCharge last) {
    static final int SHOWN_DAYS = 30;

    /** Stations' days begin up to 14 hours before and 12 after those of UTC. */
    static final int KEPT_DAYS = SHOWN_DAYS + 2;

    static final Kind<History> KIND =
            new Kind<>("history", History.class, history -> history.shard().key("history")).memoized();

    /** When nothing of this day can be counted any more. */
    static Instant forgottenAt(String date) {
        return LocalDate.parse(date)
                .plusDays(KEPT_DAYS + 2)
                .atStartOfDay(ZoneOffset.UTC)
                .toInstant();
    }

    boolean isPaged(String date) {
        return pagedDates != null && pagedDates.contains(date);
    }

    long nextNumber() {
        return last == null ? 1 : last.number() + 1;
    }

    History plus(String date, DailyRevenue difference, CountedCharge cause) {
        Map<String, DailyRevenue> sums = new TreeMap<>(days);
        sums.merge(date, difference, DailyRevenue::plus);
        return new History(shard, sums, pagedDates, cause);
    }

    History since(String oldest) {
        return new History(
                shard,
                new TreeMap<>(days).tailMap(oldest),
                pagedDates == null
                        ? null
                        : pagedDates.stream()
                                .filter(date -> date.compareTo(oldest) >= 0)
                                .toList(),
                last);
    }
}
