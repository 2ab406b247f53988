package dev.ampwire.functions.overview;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.storage.Key;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;

/**
 * What one session and its charge detail records have added to their shard's history, so that a repeat adds nothing and a
 * correction replaces its line.
 *
 * @param id the session's, or that of a record without one
 * @param number grows with each change of the shard's history, so that an older copy cannot replace a newer one
 * @param lines by {@link Line#name}
 */
record CountedCharge(Shard shard, String id, long number, Map<String, DailyRevenue> lines) {
    static final Kind<CountedCharge> KIND = new Kind<>(
                    "counted-charge", CountedCharge.class, charge -> key(charge.shard(), charge.id()))
            .expires(CountedCharge::expiry);

    /** A session or a record on one day. */
    record Line(String date, String mark) {
        static Line of(String date, String id) {
            return new Line(date, Keys.digest(id).substring(0, 12));
        }

        String name() {
            return date + "/" + mark;
        }
    }

    static Key key(Shard shard, String id) {
        return new Key(Keys.path("counted", shard.tenant(), shard.id()), Keys.path(id));
    }

    Optional<DailyRevenue> at(Line line) {
        return Optional.ofNullable(lines.get(line.name()));
    }

    CountedCharge with(long nextNumber, Line line, DailyRevenue value) {
        return new CountedCharge(shard, id, nextNumber, ShardStatus.put(lines, line.name(), Optional.of(value)));
    }

    private Optional<Instant> expiry() {
        return lines.keySet().stream()
                .map(name -> History.forgottenAt(name.substring(0, name.indexOf('/'))))
                .max(Comparator.naturalOrder());
    }
}
