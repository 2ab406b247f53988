package dev.ampwire.functions.metering;

import dev.ampwire.model.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Collects what the checks find: flags, and for each doubtful one a sentence that says what disagrees. */
final class Findings {
    private final Set<Flag> flags = EnumSet.noneOf(Flag.class);
    private final List<String> doubts = new ArrayList<>();

    void note(Flag flag, boolean applies) {
        if (applies) {
            flags.add(flag);
        }
    }

    /** Values that are decimals are written as energies, and durations and times in words. */
    void doubt(Flag flag, String sentence, Object... values) {
        flags.add(flag);
        doubts.add(String.format(
                Locale.ROOT,
                sentence,
                Arrays.stream(values).map(Findings::inWords).toArray()));
    }

    void addAll(Findings other) {
        flags.addAll(other.flags);
        doubts.addAll(other.doubts);
    }

    /** Takes over only the flags that raise no doubt. */
    void addNotes(Findings other) {
        other.flags.forEach(flag -> note(flag, !flag.isDoubtful()));
    }

    Set<Flag> flags() {
        return flags;
    }

    /** The first that was found. */
    Optional<String> doubt() {
        return doubts.stream().findFirst();
    }

    static String power(long watts) {
        return Decimals.plain(BigDecimal.valueOf(watts, 3).setScale(1, RoundingMode.HALF_UP))
                        .toPlainString() + " kW";
    }

    static Object inWords(Object value) {
        if (value instanceof BigDecimal wh) {
            return Decimals.plain(wh.movePointLeft(3).setScale(3, RoundingMode.HALF_UP))
                            .toPlainString() + " kWh";
        }
        if (value instanceof Duration time) {
            return time.toDays() >= 2
                    ? time.toDays() + " days"
                    : time.toHours() > 0
                            ? time.toHours() + " h"
                                    + (time.toMinutesPart() == 0 ? "" : " " + time.toMinutesPart() + " min")
                            : time.toMinutes() > 0 ? time.toMinutes() + " min" : time.toSeconds() + " s";
        }
        return value instanceof Instant time ? time.truncatedTo(ChronoUnit.SECONDS) : value;
    }
}
