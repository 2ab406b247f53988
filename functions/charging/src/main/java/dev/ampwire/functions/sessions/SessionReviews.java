package dev.ampwire.functions.sessions;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.api.Caller;
import dev.ampwire.functions.metering.Assessment;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.samples.SampleLog;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Decimals;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What an operator can do about a session that the station's messages left wrong. The station's own figures stay on record. */
public record SessionReviews(
        Sessions sessions, CurrentRulesPreview currentRulesPreview, SampleLog sampleLog, Clock clock) {
    /** @param acceptProposal takes the likeliest value for each figure that is not given */
    public record Closing(
            @Nullable Instant endedAt,
            @Nullable BigDecimal energyWh,
            @Nullable Boolean acceptProposal,
            @Nullable String note) {}

    record Attaching(String unmatchedId, @Nullable String note) {}

    /** Closes a stuck or unmatched session, or corrects a completed one. */
    public Session close(Caller caller, String id, Closing closing) {
        return close(caller, id, closing, UnaryOperator.identity());
    }

    /** The same, with a further change in the same write. */
    public Session close(Caller caller, String id, Closing closing, UnaryOperator<Session> also) {
        Session read = sessions.require(caller.tenant(), id);
        boolean accepts = Boolean.TRUE.equals(closing.acceptProposal());
        UnaryOperator<Session> reassess = accepts ? currentRulesPreview.of(read) : UnaryOperator.identity();
        return sessions.update(
                        caller.tenant(),
                        id,
                        stored -> closed(also.apply(reassess.apply(stored)), caller, closing, accepts))
                .orElseThrow();
    }

    private Session closed(Session session, Caller caller, Closing closing, boolean accepts) {
        if (session.state() == Session.State.ATTACHED) {
            throw Problem.conflict("This stop has been attached to another session");
        }
        if (accepts && session.state() == Session.State.ACTIVE) {
            throw Problem.conflict("The session is active, so nothing is proposed for it yet");
        }
        Assessment assessment = session.assessment();
        if (closing.endedAt() != null
                && (closing.endedAt().isBefore(assessment.period().startedAt())
                        || closing.endedAt().isAfter(clock.instant().plus(Duration.ofDays(1))))) {
            throw Problem.invalid("endedAt", "must be after the session's start, and not in the future");
        }
        Optional<Session.Review> earlier = session.closure();
        Optional<Assessment> proposed = Optional.of(assessment).filter(unused -> accepts);
        return session.withReview(new Session.Review(
                "closed",
                caller.keyId(),
                clock.instant(),
                closing.note(),
                Optional.ofNullable(closing.endedAt())
                        .or(() -> earlier.map(Session.Review::endedAt))
                        .or(() -> proposed.map(Assessment::likelyEnd))
                        .orElse(null),
                Optional.ofNullable(closing.energyWh())
                        .or(() -> earlier.map(Session.Review::energyWh))
                        .or(() -> proposed.map(likely -> likely.energy().likelyWh()))
                        .map(Decimals::plain)
                        .orElse(null),
                null,
                session.facts().ends().stop() != null));
    }

    /** Makes an unmatched stop the stop of a session. The stop is claimed first, so it cannot end two; a repeat finishes the job. */
    Session attach(Caller caller, String id, Attaching attaching) {
        Session target = sessions.require(caller.tenant(), id);
        Session loose = sessions.find(caller.tenant(), attaching.unmatchedId())
                .filter(session -> session.station().equals(target.station()))
                .orElseThrow(() -> Problem.invalid("unmatchedId", "is not a session of the same station"));
        StartAndStop.Stop stop = loose.facts().ends().stop();
        StartAndStop ends = target.facts().ends();
        if (stop == null
                || ends.start() == null
                || (ends.stop() != null && !ends.stop().equals(stop))) {
            throw Problem.conflict("The session must have a start and no stop, and the unmatched one a stop");
        }
        sessions.update(caller.tenant(), loose.id(), session -> {
            if (session.state() == Session.State.UNMATCHED) {
                return session.withReview(review("attached", caller, attaching, id));
            }
            if (session.state() != Session.State.ATTACHED
                    || !id.equals(requireNonNull(session.review()).otherSessionId())) {
                throw Problem.conflict(
                        "That session is not an unmatched stop, or has been attached to another session");
            }
            return session;
        });
        sampleLog.copy(caller.tenant(), loose.id(), target.id());
        return sessions.update(
                        caller.tenant(),
                        id,
                        session -> session.plus(loose.facts().withPlace(null))
                                .withReview(review("adopted", caller, attaching, loose.id())))
                .orElseThrow();
    }

    private Session.Review review(String action, Caller caller, Attaching attaching, String other) {
        return new Session.Review(action, caller.keyId(), clock.instant(), attaching.note(), null, null, other, true);
    }
}
