package dev.ampwire.functions.metering;

import dev.ampwire.model.topics.Stamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The changes in a session's activity, and which of its 2.x events have come.
 *
 * @param turns the 2.x events by their number, and then the statuses in the order in which they reached the bridge
 * @param seqNos runs of consecutive sequence numbers, in order
 */
public record Timeline(List<Turn> turns, List<Run> seqNos) {
    public static final Timeline NONE = new Timeline(List.of(), List.of());
    public static final String CABLE_IN = "EVConnected";
    public static final String DEAUTHORIZED = "Deauthorized";

    static final int MAX_TURNS = 500;
    private static final int MAX_RUNS = 500;

    /** Up to here every status is kept, since one that is delivered late can fall between two that look alike. */
    private static final int THINNED_FROM = 100;

    private static final Comparator<Turn> ORDER = Comparator.comparing(
                    Turn::seqNo, Comparator.nullsLast(Comparator.<Long>naturalOrder()))
            .thenComparing(Turn::stamp, Comparator.nullsFirst(Comparator.<Stamp>naturalOrder()))
            .thenComparing(Turn::at)
            .thenComparing(Turn::activity)
            .thenComparing(Turn::word, Comparator.nullsFirst(Comparator.<String>naturalOrder()));

    /**
     * @param seqNo of a 2.x event
     * @param stamp of a message that has no such number
     * @param word what the station said
     */
    public record Turn(
            Instant at,
            Activity activity,
            @Nullable Long seqNo,
            @Nullable Stamp stamp,
            @Nullable String word) {
        /** A connector can be free, out of service or plugged into by the next driver long after the session is over. */
        boolean showsTheSession() {
            return activity != Activity.RELEASED && !"Preparing".equals(word) && !"Unavailable".equals(word);
        }

        Turn movedTo(Instant time) {
            return new Turn(time, activity, seqNo, stamp, word);
        }

        private boolean saysTheSameAs(Turn other) {
            return activity == other.activity && Objects.equals(word, other.word);
        }
    }

    public record Run(long first, long last) {}

    /** What one status or event says. */
    public static Timeline of(Instant at, @Nullable String word, @Nullable Long seqNo, Stamp stamp) {
        return new Timeline(
                Activity.of(word).map(now -> new Turn(at, now, seqNo, seqNo == null ? stamp : null, word)).stream()
                        .toList(),
                seqNo == null ? List.of() : List.of(new Run(seqNo, seqNo)));
    }

    public Timeline merge(Timeline other) {
        if (other.equals(NONE)) {
            return this;
        }
        List<Run> runs = join(Stream.concat(seqNos.stream(), other.seqNos.stream())
                .sorted(Comparator.comparingLong(Run::first))
                .toList());
        List<Turn> kept = new ArrayList<>();
        for (Turn turn : Stream.concat(turns.stream(), other.turns.stream())
                .sorted(ORDER)
                .distinct()
                .toList()) {
            if (kept.isEmpty() || !repeats(kept.get(kept.size() - 1), turn, runs)) {
                if (kept.size() == MAX_TURNS || isThirdAlike(kept, turn)) {
                    kept.remove(kept.size() - 1);
                }
                kept.add(turn);
            }
        }
        return new Timeline(kept, runs);
    }

    /** Whether an event counts from the beginning again, after this session had gone further. */
    public boolean isRestartedBy(Timeline event) {
        return !seqNos.isEmpty()
                && !event.seqNos.isEmpty()
                && event.seqNos.get(0).first() <= seqNos.get(0).first()
                && seqNos.get(seqNos.size() - 1).last() > seqNos.get(0).first();
    }

    public boolean hasGaps() {
        return seqNos.size() > 1;
    }

    /** The turns with times that never fall. Where the station's times disagree with their order, the order holds. */
    List<Turn> byTime(Instant until) {
        List<Turn> numbered = new ArrayList<>();
        List<Turn> stamped = new ArrayList<>();
        turns.forEach(turn -> (turn.seqNo() == null ? stamped : numbered).add(turn));
        List<Turn> timed = neverFalling(numbered, until);
        timed.addAll(neverFalling(stamped, until));
        timed.sort(Comparator.comparing(Turn::at));
        return timed;
    }

    private static List<Turn> neverFalling(List<Turn> ordered, Instant until) {
        List<Turn> timed = new ArrayList<>(ordered);
        // A time beyond the session's end must not drag all that follow it out of the session.
        for (int i = timed.size() - 2; i >= 0; i--) {
            if (timed.get(i).at().isAfter(until)
                    && timed.get(i).at().isAfter(timed.get(i + 1).at())) {
                timed.set(i, timed.get(i).movedTo(timed.get(i + 1).at()));
            }
        }
        for (int i = 1; i < timed.size(); i++) {
            if (timed.get(i).at().isBefore(timed.get(i - 1).at())) {
                timed.set(i, timed.get(i).movedTo(timed.get(i - 1).at()));
            }
        }
        return timed;
    }

    /** Some stations state the activity in every event. A repeat can go once no event between the two is missing. */
    private static boolean repeats(Turn earlier, Turn later, List<Run> runs) {
        Long from = earlier.seqNo();
        Long to = later.seqNo();
        return earlier.saysTheSameAs(later)
                && from != null
                && to != null
                && runs.stream().anyMatch(run -> run.first() <= from && to <= run.last());
    }

    /** Some repeat their status every minute. The first and the latest of such a run say all that it does. */
    private static boolean isThirdAlike(List<Turn> kept, Turn next) {
        return next.stamp() != null
                && kept.size() >= THINNED_FROM
                && kept.subList(kept.size() - 2, kept.size()).stream()
                        .allMatch(turn -> turn.stamp() != null && turn.saysTheSameAs(next));
    }

    private static List<Run> join(List<Run> sorted) {
        List<Run> joined = new ArrayList<>();
        for (Run run : sorted) {
            Run last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null && run.first() <= last.last() + 1) {
                joined.set(joined.size() - 1, new Run(last.first(), Math.max(last.last(), run.last())));
            } else if (joined.size() < MAX_RUNS) {
                joined.add(run);
            }
        }
        return joined;
    }
}
