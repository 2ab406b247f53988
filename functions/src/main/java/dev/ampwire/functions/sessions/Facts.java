package dev.ampwire.functions.sessions;

import dev.ampwire.functions.metering.Ends;
import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.metering.Merging;
import dev.ampwire.functions.metering.Readings;
import dev.ampwire.functions.metering.SignedReadings;
import dev.ampwire.functions.metering.Surroundings;
import dev.ampwire.functions.metering.Timeline;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that has been reported about a session. Each message gives a few facts, and {@link #merge} is commutative and
 * idempotent, so any order and any repetition of the messages gives the same session.
 *
 * @param marks flags that cannot be derived from the rest
 * @param quotedIds the ids that a 1.6 station's samples give the transaction, in place of the one that it was given
 */
public record Facts(
        @Nullable Place place,
        Ends ends,
        @Nullable Driver driver,
        Readings readings,
        Timeline timeline,
        List<Flag> marks,
        @Nullable Surroundings surroundings,
        @Nullable SignedReadings signed,
        @Nullable List<String> quotedIds) {
    /** The first sample can still have the id of the charge before. */
    private static final int MAX_QUOTED_IDS = 3;

    static final Facts NONE =
            new Facts(null, Ends.NONE, null, Readings.NONE, Timeline.NONE, List.of(), null, null, null);

    public record Place(int evseId, @Nullable Integer connectorId) {
        private static final Comparator<Place> MOST_EXACT = Comparator.comparing(
                        Place::connectorId, Comparator.nullsLast(Comparator.<Integer>naturalOrder()))
                .thenComparingInt(Place::evseId);

        /** The connectors of one EVSE can have a meter each. */
        boolean mayBe(Place other) {
            return evseId == other.evseId
                    && (connectorId == null || other.connectorId == null || connectorId.equals(other.connectorId));
        }
    }

    Facts merge(Facts other) {
        return new Facts(
                Merging.least(place, other.place, Place.MOST_EXACT),
                ends.merge(other.ends),
                Merging.least(driver, other.driver, Driver.FIRST),
                readings.merge(other.readings),
                timeline.merge(other.timeline),
                other.marks.isEmpty()
                        ? marks
                        : Stream.concat(marks.stream(), other.marks.stream())
                                .distinct()
                                .sorted()
                                .toList(),
                Merging.both(surroundings, other.surroundings, Surroundings::merge),
                Merging.both(signed, other.signed, SignedReadings::merge),
                Merging.both(
                        quotedIds,
                        other.quotedIds,
                        (some, more) -> Stream.concat(some.stream(), more.stream())
                                .distinct()
                                .sorted()
                                .limit(MAX_QUOTED_IDS)
                                .toList()));
    }

    Facts at(@Nullable Place where) {
        return new Facts(where, ends, driver, readings, timeline, marks, surroundings, signed, quotedIds);
    }

    Facts with(Ends reported) {
        return new Facts(place, reported, driver, readings, timeline, marks, surroundings, signed, quotedIds);
    }

    Facts with(Driver presented) {
        return new Facts(place, ends, presented, readings, timeline, marks, surroundings, signed, quotedIds);
    }

    Facts with(Timeline reported) {
        return new Facts(place, ends, driver, readings, reported, marks, surroundings, signed, quotedIds);
    }

    Facts amid(@Nullable Surroundings known) {
        return new Facts(place, ends, driver, readings, timeline, marks, known, signed, quotedIds);
    }

    Facts quotedAs(@Nullable String id) {
        return new Facts(
                place, ends, driver, readings, timeline, marks, surroundings, signed, id == null ? null : List.of(id));
    }

    boolean isQuotedAs(String id) {
        return quotedIds != null && quotedIds.contains(id);
    }

    /** @param meterKeys those that may have signed the samples */
    Facts sampled(List<Sample> samples, List<String> meterKeys) {
        return new Facts(
                        place,
                        ends,
                        driver,
                        Measures.readings(samples),
                        timeline,
                        marks,
                        surroundings,
                        SignedSamples.check(samples, meterKeys).orElse(null),
                        quotedIds)
                .marked(Flag.SAMPLE_CLOCK, Sample.anyUndated(samples));
    }

    Facts marked(Flag flag, boolean applies) {
        return applies
                ? merge(new Facts(null, Ends.NONE, null, Readings.NONE, Timeline.NONE, List.of(flag), null, null, null))
                : this;
    }
}
