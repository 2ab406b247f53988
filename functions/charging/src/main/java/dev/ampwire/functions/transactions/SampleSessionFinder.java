package dev.ampwire.functions.transactions;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.metering.InferredStop;
import dev.ampwire.functions.metering.Period;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.samples.Sample;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.model.StationTime;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the session of 1.6 samples by the transaction id that they quote, which is not always the one that was given. */
record SampleSessionFinder(Sessions sessions, Origin origin) {

    /** @param ownId the quoted id, if the station has made it up and will stop the session by it */
    record Target(
            Sessions.Slot slot,
            String transactionId,
            @Nullable String ownId) {}

    /** Empty if the samples belong to no session. */
    Optional<Target> find(BigDecimal quoted, @Nullable Integer evseId, List<Sample> samples) {
        String id = quoted.toPlainString();
        Optional<Target> named = TransactionIds.isReal(quoted)
                ? Optional.of(new Target(sessions.slot(origin, id), id, null))
                : Optional.empty();
        if (evseId == null
                || named.filter(target -> mayBeOf(target.slot(), samples)).isPresent()) {
            return named;
        }
        return origin.station()
                .chargeOn(evseId)
                .flatMap(charge -> sessions.load(origin.ref().tenant(), charge.sessionId()))
                .flatMap(stored -> {
                    Session session = stored.value();
                    boolean own = !TransactionIds.isPlaceholder(quoted)
                            && !id.equals(session.transactionId())
                            && isOwnIdOf(session, id, samples);
                    return own || (named.isEmpty() && wasRunning(session))
                            ? Optional.of(new Target(
                                    new Sessions.Slot(session.id(), Optional.of(stored)),
                                    session.transactionId(),
                                    own ? id : null))
                            : Optional.<Target>empty();
                })
                .or(() -> named);
    }

    /** Some stations keep one id for the next charge, whose samples are then dated after that id's stop. */
    private static boolean mayBeOf(Sessions.Slot slot, List<Sample> samples) {
        StartAndStop.Stop stop = slot.facts().ends().stop();
        return slot.hasStarted()
                && (stop == null
                        || !stop.time().believable()
                        || samples.stream()
                                .noneMatch(sample -> sample.time().believable()
                                        && sample.time()
                                                .at()
                                                .isAfter(stop.time().at().plus(Period.SLACK))));
    }

    /** A new id is taken for the session's only if its samples carry on where the session was. */
    private boolean isOwnIdOf(Session session, String id, List<Sample> samples) {
        StartAndStop.Start start = requireNonNull(session.facts().ends().start());
        if (!session.terms().protocol().is16() || !origin.stamp().isAfter(start.stamp())) {
            return false;
        }
        List<Instant> times = samples.stream()
                .map(Sample::time)
                .filter(time -> time.believable() && start.time().believable())
                .map(StationTime::at)
                .toList();
        if (times.stream().anyMatch(time -> time.isBefore(start.time().at().minus(Period.SLACK)))) {
            return false;
        }
        if (session.facts().isQuotedAs(id)) {
            return true;
        }
        // A station that has sent samples under the id that it was given does not make ids up.
        boolean usesTheGivenId = session.facts().quotedIds() == null
                && !session.facts().readings().register().isEmpty();
        return wasRunning(session)
                && !usesTheGivenId
                && InferredStop.runsUnbrokenUntil(
                        session.evidence(), times.isEmpty() ? start.time().at() : times.get(0));
    }

    private boolean wasRunning(Session session) {
        StartAndStop ends = session.facts().ends();
        return origin.stamp().isAfter(requireNonNull(ends.start()).stamp())
                && (ends.stop() == null || ends.stop().stamp().isAfter(origin.stamp()));
    }
}
