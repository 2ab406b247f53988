package dev.ampwire.functions.sessions;

import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.metering.Merging;
import dev.ampwire.functions.metering.Readings;
import dev.ampwire.functions.metering.SessionContext;
import dev.ampwire.functions.metering.SignedReadings;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.metering.Timeline;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.functions.samples.Sample;
import dev.ampwire.functions.samples.SampleReadings;
import dev.ampwire.functions.samples.SignedSamples;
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
@Copyable
public record SessionFacts(
        @Nullable EvseRef place,
        StartAndStop ends,
        @Nullable Driver driver,
        Readings readings,
        Timeline timeline,
        List<Flag> marks,
        @Nullable SessionContext surroundings,
        @Nullable SignedReadings signed,
        @Nullable List<String> quotedIds)
        implements SessionFactsBuilder.With {
    /** The first sample can still have the id of the charge before. */
    private static final int MAX_QUOTED_IDS = 3;

    public static final SessionFacts NONE =
            new SessionFacts(null, StartAndStop.NONE, null, Readings.NONE, Timeline.NONE, List.of(), null, null, null);

    SessionFacts merge(SessionFacts other) {
        return new SessionFacts(
                Merging.least(place, other.place, EvseRef.MOST_EXACT),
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
                Merging.both(surroundings, other.surroundings, SessionContext::merge),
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

    public SessionFacts quotedAs(@Nullable String id) {
        return withQuotedIds(id == null ? null : List.of(id));
    }

    public boolean isQuotedAs(String id) {
        return quotedIds != null && quotedIds.contains(id);
    }

    /** @param meterKeys those that may have signed the samples */
    public SessionFacts sampled(List<Sample> samples, List<String> meterKeys) {
        return withReadings(SampleReadings.readings(samples))
                .withSigned(SignedSamples.check(samples, meterKeys).orElse(null))
                .marked(Flag.SAMPLE_CLOCK, Sample.anyUndated(samples));
    }

    public SessionFacts marked(Flag flag, boolean applies) {
        return applies ? merge(NONE.withMarks(List.of(flag))) : this;
    }
}
