package dev.ampwire.functions.sessions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.ampwire.functions.calls.Origin;
import dev.ampwire.functions.metering.Assessment;
import dev.ampwire.functions.metering.Evidence;
import dev.ampwire.functions.metering.FirstRules;
import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.metering.Metering;
import dev.ampwire.functions.metering.Period;
import dev.ampwire.functions.metering.SessionContext;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.offers.ConnectorOffer;
import dev.ampwire.functions.offers.Offer;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.stations.StationSettings;
import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.model.Decimals;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One charge. The record holds only what was reported, merged so that neither order nor repetition matters; energy, times
 * and flags are derived from it by {@link Metering}.
 *
 * @param settleBy when it is completed although parts are missing
 * @param settledAt when {@code session.completed} was due
 * @param rules the edition of the metering rules that settled it. The first release wrote none
 * @param backlog while it waits for missing 2.x events
 */
@Copyable
public record Session(
        StationRef station,
        String id,
        String transactionId,
        Terms terms,
        SessionFacts facts,
        @Nullable Review review,
        @Nullable Instant settleBy,
        @Nullable Instant settledAt,
        @Nullable Integer rules,
        @Nullable MissingEventWait backlog)
        implements SessionBuilder.With {
    private static final int CURRENT_RULES = 2;

    private static final LastDerived<Assessment> ASSESSMENTS = new LastDerived<>(session ->
            session.keepsFirstRules() ? FirstRules.assess(session.evidence()) : Metering.assess(session.evidence()));

    public enum State {
        ACTIVE,
        /** It has ended, by its stop, by the next start on its EVSE or by the operator. */
        COMPLETED,
        /** Readings or a stop of a 1.6 transaction whose start is unknown. It waits for the operator. */
        UNMATCHED,
        /** It was unmatched, and the operator has made it part of another session. */
        ATTACHED;

        @JsonValue
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** How things stood when the first message of the session came. */
    @Copyable
    public record Terms(
            Protocol protocol,
            Instant openedAt,
            boolean test,
            String timeZone,
            @Nullable String tariffId,
            BigDecimal energyScale,
            @Nullable String firmwareVersion,
            @Nullable Offer offer,
            @Nullable Integer maxWatts)
            implements SessionTermsBuilder.With {
        static Terms of(Origin origin) {
            StationSettings settings = origin.station().settings();
            Station.Boot boot = origin.station().boot();
            return new Terms(
                    origin.protocol(),
                    origin.receivedAt(),
                    settings.test(),
                    settings.timeZone(),
                    settings.tariffId(),
                    settings.energyScale(),
                    boot == null ? null : boot.firmwareVersion(),
                    null,
                    settings.maxWatts());
        }
    }

    /**
     * What an operator decided.
     *
     * @param action {@code closed}, {@code attached} for a stop that went to another session, or {@code adopted} for that session
     * @param hadStop whether the station's stop was known. If not, the figures give way to it when it comes
     */
    public record Review(
            String action,
            String by,
            Instant at,
            @Nullable String note,
            @Nullable Instant endedAt,
            @Nullable BigDecimal energyWh,
            @Nullable String otherSessionId,
            boolean hadStop) {}

    public State state() {
        if (review != null && review.action().equals("attached")) {
            return State.ATTACHED;
        }
        if (closure().isPresent()) {
            return State.COMPLETED;
        }
        if (terms.protocol().is16() && facts.ends().start() == null) {
            return State.UNMATCHED;
        }
        return facts.ends().stop() != null || facts.ends().successor() != null ? State.COMPLETED : State.ACTIVE;
    }

    /** The operator's closing of the session. A stop that comes later overrules it, unless there is no start to measure from. */
    public Optional<Review> closure() {
        return Optional.ofNullable(review)
                .filter(r -> r.action().equals("closed")
                        && (r.hadStop()
                                || facts.ends().stop() == null
                                || facts.ends().start() == null));
    }

    /** The token of its stop stands in for an empty one, or for none if no event is missing that could have had one. */
    public Optional<Driver> driver() {
        Driver own = facts.driver();
        StartAndStop.Stop stop = facts.ends().stop();
        boolean lacksOne = own == null
                ? facts.ends().start() != null && !facts.timeline().hasGaps()
                : !own.namesSomebody() && !own.accepted();
        return lacksOne && stop != null && Boolean.TRUE.equals(stop.namesDriver())
                ? Optional.of(new Driver(
                        requireNonNull(stop.idToken()),
                        null,
                        Authorization.Status.ACCEPTED,
                        null,
                        0,
                        stop.stamp(),
                        null,
                        null))
                : Optional.ofNullable(own);
    }

    /** The location and the tariff of its connector, as they were when it opened. */
    public ConnectorOffer connectorOffer() {
        return requireNonNullElse(terms.offer(), Offer.NOTHING).at(facts.place());
    }

    public Optional<String> idToken() {
        return driver().map(Driver::idToken);
    }

    /** Its energy, its times and its doubts. */
    public Assessment assessment() {
        return ASSESSMENTS.of(this);
    }

    public Period period() {
        return keepsFirstRules() ? FirstRules.period(evidence()) : Metering.period(evidence());
    }

    /** A settled session keeps its figures when the rules change. */
    public boolean keepsFirstRules() {
        return settledAt != null && rules == null;
    }

    public Evidence evidence() {
        Long ratedWatts = terms.maxWatts() != null
                ? Long.valueOf(terms.maxWatts())
                : connectorOffer().ratedWatts();
        return new Evidence(
                facts.ends(),
                facts.readings(),
                facts.timeline(),
                requireNonNullElse(facts.surroundings(), SessionContext.NONE),
                facts.signed(),
                facts.marks(),
                new Evidence.Setup(terms.protocol(), terms.openedAt(), terms.energyScale(), ratedWatts),
                driver().filter(Driver::accepted)
                        .map(driver -> new Evidence.Permission(driver.presentedAt(), driver.namesSomebody()))
                        .orElse(null),
                closure()
                        .map(decided -> new Evidence.Decision(decided.endedAt(), decided.energyWh()))
                        .orElse(null),
                state() == State.COMPLETED);
    }

    /** What the next session on its EVSE, at this place, is told of it. */
    public SessionContext asPreviousOf(EvseRef next) {
        Assessment assessment = assessment();
        StartAndStop.Start start = requireNonNull(facts.ends().start());
        StartAndStop.Stop stop = facts.ends().stop();
        boolean sameMeter = next.mayBe(requireNonNull(facts.place()));
        boolean dated = !assessment.period().clockInDoubt();
        return SessionContext.after(new SessionContext.Previous(
                sameMeter ? Decimals.plainOrNull(assessment.energy().baselineWh()) : null,
                sameMeter ? Decimals.plainOrNull(assessment.energy().endWh()) : null,
                start.source(),
                dated ? start.time().at() : null,
                dated
                        ? stop == null
                                ? Metering.lastKnownAt(evidence())
                                : stop.time().at()
                        : null,
                facts.signed() == null ? null : facts.signed().endDigest(),
                start.stamp()));
    }

    /** Whether it counts against its token's limit. One whose vehicle has left is only waiting for its stop. */
    public boolean occupiesToken() {
        return state() == State.ACTIVE && assessment().releasedAt() == null;
    }

    public Session offered(Offer offer) {
        return withTerms(terms.withOffer(offer));
    }

    public Session plus(SessionFacts more) {
        return withFacts(facts.merge(more));
    }

    Session underCurrentRules() {
        return settledAt == null ? this : settled(settledAt);
    }

    /** Completes a session that has ended and is whole, and starts the grace period for one that is not. */
    Session settling(Instant now, Duration grace) {
        if (settledAt != null || state() != State.COMPLETED) {
            return this;
        }
        if (closure().isPresent() || isWhole()) {
            return settled(now);
        }
        boolean lacksEvents = !terms.protocol().is16()
                && facts.ends().stop() != null
                && (facts.timeline().hasGaps() || facts.ends().start() == null);
        return waiting(
                requireNonNullElse(settleBy, now.plus(grace)),
                backlog == null && lacksEvents ? new MissingEventWait(now, 1, false) : backlog);
    }

    /** The grace period begins again while the station says that more is to come. */
    Session afterGrace(Instant now, Duration grace) {
        if (settleBy == null || settleBy.isAfter(now)) {
            return this;
        }
        return backlog != null && backlog.isWorthWaitingFor(now)
                ? waiting(now.plus(grace), new MissingEventWait(backlog.since(), backlog.asked() + 1, true))
                : settled(now);
    }

    public Session toldOfBacklog(boolean queued, Instant now) {
        if (backlog == null) {
            return this;
        }
        return queued
                ? waiting(requireNonNull(settleBy), new MissingEventWait(backlog.since(), backlog.asked(), true))
                : settled(now);
    }

    private Session waiting(Instant until, @Nullable MissingEventWait missing) {
        return withSettleBy(until).withSettledAt(null).withBacklog(missing);
    }

    private Session settled(Instant now) {
        return withSettleBy(null).withSettledAt(now).withRules(CURRENT_RULES).withBacklog(null);
    }

    /** Whether no further message could fill anything in. */
    private boolean isWhole() {
        StartAndStop ends = facts.ends();
        if (ends.start() == null || ends.stop() == null || facts.timeline().hasGaps()) {
            return false;
        }
        Assessment assessment = assessment();
        return !assessment.flags().contains(Flag.ESTIMATED)
                && (assessment.energy().wh() != null || ends.start().meterWh() != null);
    }
}
